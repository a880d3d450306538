"""Trains the built-in parser: `python -m training.parser --data DIR --work DIR`."""
