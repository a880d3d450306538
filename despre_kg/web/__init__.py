"""`despre-kg serve`: a SPARQL endpoint, an analysis route and a page, on loopback."""
