"""A gadget that is not finished yet."""

from dataclasses import dataclass

from yardspec.model.gadget import Gadget
from yardspec.model.geometry import Position


@dataclass(frozen=True)
class Sketch:
    gadget: Gadget
    """Its holes are free cells. A design that a claim names, but nobody drew, has no rails."""
    holes: frozenset[Position] = frozenset()
