"""Proof by counting the trains that cross each edge."""
