"""Our labels, kept apart from the sentences that are not ours, and joined to them again."""
