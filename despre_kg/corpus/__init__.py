"""Work on more text than fits in memory, on many cores or many machines."""
