"""The engines that can run a level."""

from enum import StrEnum

__all__ = ["Engine"]


class Engine(StrEnum):
    REFERENCE = "reference"
    FAST = "fast"
