"""See `counting.network`."""

from yardspec.proving.counting.network import Network, part_piece

__all__ = ["Network", "part_piece"]
