"""Last stage: other readings, explanations and the rewritten text."""
