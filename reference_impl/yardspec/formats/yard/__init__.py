"""The `.yard` language."""
