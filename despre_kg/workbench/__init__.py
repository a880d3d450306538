"""Tools for whoever edits the ontology: a project folder, checks, differences and export."""
