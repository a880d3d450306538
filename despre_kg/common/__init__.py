"""What every stage may use: files, the cache, batches and spelling."""
