"""Scores analyses against a treebank, or against labelled prepositions."""
