"""Makes the kinds of sentence that news lacks, from the trees that we have."""
