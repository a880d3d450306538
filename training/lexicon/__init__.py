"""Build the lexicon: WordNet 3.0 synsets with Spanish words and sense frequencies."""
