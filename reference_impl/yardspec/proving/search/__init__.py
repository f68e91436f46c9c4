"""Search for a run that answers a question."""
