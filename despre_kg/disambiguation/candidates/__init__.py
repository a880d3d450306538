"""Second stage: the words that a phrase may modify, and the frames that fit each."""
