"""Checking the claims of gadgets."""
