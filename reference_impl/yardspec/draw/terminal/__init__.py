"""Scenes as lines of characters."""
