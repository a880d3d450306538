"""From text to words, tags, lemmas, a tree and a probability for each candidate head."""
