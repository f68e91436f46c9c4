"""The rules, gadgets, cases and levels, shipped as data."""
