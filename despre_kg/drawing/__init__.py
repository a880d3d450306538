"""Draws sentences: one renderer for `--format html`, Jupyter and the page of `serve`."""
