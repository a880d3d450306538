"""The rule parser: a grammar in Turtle, and the engine that applies it."""
