"""Converts AnCora's constituents to dependencies: `python -m training.ancora XML_DIR OUT_DIR`."""
