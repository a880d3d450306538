"""The tables of Spanish that the tokeniser and the tagger go by. They hold no code."""
