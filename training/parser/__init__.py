"""Trains the default parser: `python -m training.parser --data DIR --work DIR`."""
