"""Other parsers in front of the disambiguator: their trees, spaCy and Stanza."""
