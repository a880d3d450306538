"""Scripts that build the shipped parser, lexicon, weights and statistics. Not installed."""
