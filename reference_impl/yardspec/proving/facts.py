"""See `counting.facts`."""

from yardspec.proving.counting.facts import Fact, Piece, entered, safety_claims

__all__ = ["Fact", "Piece", "entered", "safety_claims"]
