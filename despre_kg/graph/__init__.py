"""The knowledge graph: its files, the SPARQL that reads it, frames, and ancestor search."""
