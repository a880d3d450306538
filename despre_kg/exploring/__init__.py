"""A corpus to search: analyses from any source, indexed for a concordance and for SPARQL."""
