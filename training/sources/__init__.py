"""From the public sources to the data folder that training reads."""
