"""Reads the text of users' SPARQL: to bind values, to speed up paths, and to name slips."""
