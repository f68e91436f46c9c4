"""Random choices, from Hypothesis or from a seed."""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Dice:
    """Low numbers make simple boards, so that Hypothesis shrinks towards them."""

    below: Callable[[int], int]

    @staticmethod
    def seeded(seed: int | str) -> "Dice":
        fraction = random.Random(seed).random
        return Dice(lambda bound: int(fraction() * bound))

    def between(self, low: int, high: int) -> int:
        return low + self.below(high - low + 1)

    def pick(self, options: Sequence[T]) -> T:
        return options[self.below(len(options))]

    def chance(self, percent: int) -> bool:
        return self.below(100) >= 100 - percent

    def shuffled(self, items: Sequence[T]) -> list[T]:
        left = list(items)
        return [left.pop(self.below(len(left))) for _ in items]
