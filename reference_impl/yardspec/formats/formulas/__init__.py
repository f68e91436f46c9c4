"""Readers of monotone formulas, for Min-Mon-SAT."""
