"""Counts from raw text, and the published statistical methods that rest on them."""
