"""See `counting.lemmas`."""

from yardspec.proving.counting.lemmas import conservation_holds

__all__ = ["conservation_holds"]
