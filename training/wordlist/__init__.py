"""Builds word vectors and word forms: `python -m training.wordlist --data DIR --work DIR`."""
