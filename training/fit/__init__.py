"""Fits the frames' weights and the statistics: `python -m training.fit --data DIR --work DIR`."""
