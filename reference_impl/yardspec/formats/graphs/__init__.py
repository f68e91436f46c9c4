"""Readers of graphs, for Dominating Set."""
