"""See `counting.ledger`."""

from yardspec.proving.counting.ledger import Ledger, Moment

__all__ = ["Ledger", "Moment"]
