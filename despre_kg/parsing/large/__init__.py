"""The large parser: XLM-RoBERTa with our own adapters."""
