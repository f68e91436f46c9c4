"""The engines that can run a level."""

from enum import StrEnum


class Engine(StrEnum):
    REFERENCE = "reference"
    FAST = "fast"
