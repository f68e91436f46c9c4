"""The engines that can run a level."""

from yardspec.support.arguments import Choices


class Engine(Choices):
    REFERENCE = "reference"
    FAST = "fast"
