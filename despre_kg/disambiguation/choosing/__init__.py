"""Third stage: chooses a head, a sense and a function, and decodes the tree."""
