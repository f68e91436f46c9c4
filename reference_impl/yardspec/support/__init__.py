"""Plumbing that knows nothing of trains."""
