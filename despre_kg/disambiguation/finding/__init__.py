"""First stage: finds each preposition of a parse, with its object."""
