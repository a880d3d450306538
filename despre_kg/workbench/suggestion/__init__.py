"""Suggests frames and words for what a corpus has and the ontology lacks."""
