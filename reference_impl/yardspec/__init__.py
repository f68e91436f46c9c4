"""The executable specification of the puzzle game Trainyard."""

__version__ = "0.1.0"
