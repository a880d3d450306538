"""Shows which readings a user's files change, and whether for the better."""
