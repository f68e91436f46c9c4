"""What happens in a step. Each event names the rule of the spec that caused it."""

from dataclasses import dataclass
from typing import TypeAlias

from yardspec.model import Colour, Position, Side, Train, Verdict


def _listed(colours: tuple[Colour, ...]) -> str:
    return f"{', '.join(colours[:-1])} and {colours[-1]}"


@dataclass(frozen=True)
class Routed:
    rule: str
    train: Train
    exit: Side

    def __str__(self) -> str:
        return f"{self.train.colour} at {self.train.position} runs {self.train.side} to {self.exit}"


@dataclass(frozen=True)
class Painted:
    rule: str
    train: Train
    colour: Colour

    def __str__(self) -> str:
        return f"{self.train.colour} at {self.train.position} is painted {self.colour}"


@dataclass(frozen=True)
class Split:
    rule: str
    train: Train
    left: Colour
    right: Colour

    def __str__(self) -> str:
        return (
            f"{self.train.colour} at {self.train.position} splits into "
            f"{self.left} on its left and {self.right} on its right"
        )


@dataclass(frozen=True)
class Arrived:
    rule: str
    train: Train

    def __str__(self) -> str:
        return f"{self.train.colour} arrives at {self.train.position}"


@dataclass(frozen=True)
class Crashed:
    rule: str
    train: Train
    cause: str

    def __str__(self) -> str:
        position, side, colour = self.train
        return f"the {colour} train entering {position} from the {side} crashes: {self.cause}"


@dataclass(frozen=True)
class Touched:
    rule: str
    position: Position
    colours: tuple[Colour, ...]
    result: Colour

    def __str__(self) -> str:
        return f"{_listed(self.colours)} touch at {self.position} and go on {self.result}"


@dataclass(frozen=True)
class Departed:
    rule: str
    position: Position
    side: Side
    colour: Colour

    def __str__(self) -> str:
        return f"{self.colour} departs {self.side} from {self.position}"


@dataclass(frozen=True)
class Merged:
    rule: str
    position: Position
    side: Side
    colours: tuple[Colour, ...]
    result: Colour

    def __str__(self) -> str:
        return f"{_listed(self.colours)} merge at {self.position} into one {self.result} train"


@dataclass(frozen=True)
class Flipped:
    rule: str
    position: Position
    times: int

    def __str__(self) -> str:
        how_often = "once" if self.times == 1 else f"{self.times} times"
        return f"the switch at {self.position} flips {how_often}"


@dataclass(frozen=True)
class Met:
    """Head-on, over the edge on `side` of `position`."""

    rule: str
    position: Position
    side: Side
    colours: tuple[Colour, ...]
    result: Colour

    def __str__(self) -> str:
        return (
            f"{_listed(self.colours)} meet between {self.position} and "
            f"{self.position.neighbour(self.side)} and go on {self.result}"
        )


@dataclass(frozen=True)
class Moved:
    """`train` is the train in its new cell."""

    rule: str
    train: Train

    def __str__(self) -> str:
        return f"{self.train.colour} moves to {self.train.position}"


@dataclass(frozen=True)
class Ended:
    rule: str
    verdict: Verdict

    def __str__(self) -> str:
        return {
            Verdict.WON: "no train is moving and every arrival station is satisfied",
            Verdict.STALLED: "no train is moving, but an arrival station still wants one",
            Verdict.LOOPED: "the whole state has been seen before",
        }[self.verdict]


Event: TypeAlias = (
    Routed
    | Painted
    | Split
    | Arrived
    | Crashed
    | Touched
    | Departed
    | Merged
    | Flipped
    | Met
    | Moved
    | Ended
)
Log: TypeAlias = list[Event]
