"""A question as a circuit with memory, which all three methods share."""
