"""Proving, solving and filling holes, each in a process of its own that reports as it goes."""
