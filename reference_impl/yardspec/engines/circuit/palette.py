"""How a train that may or may not be there is written in bits."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, Gates, negate
from yardspec.model import Colour

Signal: TypeAlias = tuple[Bit, ...]
"""The first bit says that a train is there, and the rest give its colour. No train is all false."""


class Palette(ABC):
    """An encoding of colours. The step is written once, against this."""

    def __init__(self, gates: Gates, width: int) -> None:
        self.gates = gates
        self.nothing: Signal = (FALSE,) * width

    def when(self, condition: Bit, signal: Signal) -> Signal:
        return tuple(self.gates.both(condition, bit) for bit in signal)

    def one_of(self, signals: Iterable[Signal]) -> Signal:
        """The train among signals of which at most one has a train, or all have the same."""
        return tuple(self.gates.any(bits) for bits in zip(self.nothing, *signals, strict=True))

    @abstractmethod
    def train(self, colour: Colour) -> Signal: ...

    @abstractmethod
    def has_colour(self, signal: Signal, colour: Colour) -> Bit: ...

    @abstractmethod
    def mix(self, signals: Sequence[Signal]) -> Signal:
        """One train with the mixed colour of those that are there, if any is."""

    @abstractmethod
    def split(self, signal: Signal) -> tuple[Signal, Signal]:
        """What leaves a splitter to the train's left and to its right."""


_PIGMENTS = {
    Colour.RED: (TRUE, FALSE, FALSE),
    Colour.YELLOW: (FALSE, TRUE, FALSE),
    Colour.BLUE: (FALSE, FALSE, TRUE),
    Colour.ORANGE: (TRUE, TRUE, FALSE),
    Colour.GREEN: (FALSE, TRUE, TRUE),
    Colour.PURPLE: (TRUE, FALSE, TRUE),
    Colour.BROWN: (TRUE, TRUE, TRUE),
}


class Pigments(Palette):
    """A colour is the set of primaries in it: a bit each for red, yellow and blue."""

    def __init__(self, gates: Gates) -> None:
        super().__init__(gates, 4)

    def train(self, colour: Colour) -> Signal:
        return (TRUE, *_PIGMENTS[colour])

    def any_train(self) -> Signal:
        """New variables for a train of any colour, or none."""
        pigments = [self.gates.variable() for _ in range(3)]
        return (self.gates.any(pigments), *pigments)

    def has_colour(self, signal: Signal, colour: Colour) -> Bit:
        return self.gates.all(
            bit if wanted == TRUE else negate(bit)
            for bit, wanted in zip(signal, self.train(colour), strict=True)
        )

    def mix(self, signals: Sequence[Signal]) -> Signal:
        gates = self.gates
        signals = [signal for signal in signals if signal[0] != FALSE]
        present, *union = self.one_of(signals)
        if len(signals) <= 1:
            return (present, *union)
        # The pigments add up, except that a blend with any other colour makes brown.
        blend = gates.any(negate(gates.at_most(1, signal[1:])) for signal in signals)
        differ = gates.any(
            gates.all((signal[0], negate(own), anyone))
            for signal in signals
            for own, anyone in zip(signal[1:], union, strict=True)
        )
        brown = gates.both(blend, differ)
        return (present, *(gates.either(brown, pigment) for pigment in union))

    def split(self, signal: Signal) -> tuple[Signal, Signal]:
        present, red, yellow, blue = signal
        purple, orange, green = (
            self.has_colour(signal, colour)
            for colour in (Colour.PURPLE, Colour.ORANGE, Colour.GREEN)
        )

        def unless(pigment: Bit, *cases: Bit) -> Bit:
            return self.gates.all((pigment, *map(negate, cases)))

        left = (present, unless(red, purple, orange), unless(yellow, green), blue)
        right = (present, red, unless(yellow, orange), unless(blue, purple, green))
        return left, right
