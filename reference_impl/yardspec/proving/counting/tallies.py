"""The counts on a network's edges as SMT-LIB variables, with what is true of any count."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from enum import Enum, IntEnum, auto
from typing import NamedTuple

from yardspec.model import (
    And,
    Colour,
    Comparison,
    Condition,
    Count,
    Edge,
    Implies,
    Multiple,
    Not,
    OneAtATime,
    Or,
    Remainder,
)
from yardspec.model.claims import Term, Way
from yardspec.proving.counting.network import Network

_SMT_OPERATORS = {"==": "=", "!=": "distinct"}


class Anchor(IntEnum):
    NOW = auto()
    """Any one step of the run."""
    END = auto()
    REST = auto()
    """Where a piece would come to rest, if nothing came in after so many steps before now."""


class Ending(Enum):
    """Which moment the end is."""

    LAST_STEP = auto()
    NONE = auto()
    """The run need not end, so nothing is known of its end."""
    LULL = auto()
    """Trains come one at a time, and it is the moment when the latest found the board empty."""


class When(NamedTuple):
    anchor: Anchor
    back: int = 0
    """So many steps earlier. Before step 0, every count is 0."""


NOW, BEFORE, END = When(Anchor.NOW), When(Anchor.NOW, 1), When(Anchor.END)


class Tally(NamedTuple):
    edge: Edge
    way: Way
    colour: Colour | None


class Tallies:
    """`started` says that now is not step 0, and `over` that it is the last."""

    def __init__(self, network: Network, commands: list[str], ending: Ending) -> None:
        self._ending = ending
        self._network = network
        self._commands = commands
        self._names: dict[tuple[Tally, When], str] = {}
        self._backs: dict[Tally, list[int]] = {}
        self._colours: dict[tuple[Tally, When], list[str]] = {}
        commands.append("(declare-const started Bool)(declare-const over Bool)")

    def origin(self, tally: Tally, when: When) -> tuple[Tally, When] | None:
        """What enters a cell is what left the last one, unless it met a train. None is always 0."""
        edge, way, colour = tally
        network = self._network
        if way == "exited":
            return (tally, when) if network.sends(edge) else None
        if not network.takes(edge):
            return None
        if edge in network.ports or (colour is not None and network.sends(edge)):
            return tally, when
        earlier = when if when == END else When(when.anchor, when.back + 1)
        return self.origin(Tally(edge.facing, "exited", colour), earlier)

    def name(self, tally: Tally, when: When) -> str:
        if name := self._names.get(key := (tally, when)):
            return name
        origin = self.origin(tally, when)
        if origin == key:
            self._declare(tally, when)
        else:
            self._names[key] = self.name(*origin) if origin else "0"
        return self._names[key]

    def _declare(self, tally: Tally, when: When) -> None:
        name = self._names[tally, when] = f"c{len(self._names)}"
        self._commands.append(f"(declare-const {name} Int)(assert (<= 0 {name}))")
        if when.anchor is Anchor.NOW:
            self._place_in_time(tally, when.back)
        elif when.anchor is Anchor.REST:
            self._rises(tally, When(Anchor.NOW, when.back), when)
        elif when.back:
            self._rises(tally, when, END, when.back)
        if tally.colour is not None:
            key = (tally._replace(colour=None), when)
            colours = self._colours.setdefault(key, [])
            colours.append(name)
            relation = "=" if len(colours) == len(Colour) else "<="
            self._require(f"({relation} (+ 0 {' '.join(colours)}) {self.name(*key)})")

    def _place_in_time(self, tally: Tally, back: int) -> None:
        backs, when = self._backs.setdefault(tally, []), When(Anchor.NOW, back)
        index, name = bisect_left(backs, back), self._names[tally, when]
        backs.insert(index, back)
        for other in backs[index + 1 : index + 2]:
            self._rises(tally, When(Anchor.NOW, other), when, other - back)
        if index:
            self._rises(tally, when, When(Anchor.NOW, backs[index - 1]), back - backs[index - 1])
        elif self._ending is not Ending.LULL:
            self._rises(tally, when, END)
        # Nothing comes in at step 0, and nothing leaves at the last.
        leaves = tally.way == "exited"
        if back == leaves and tally.colour is None:
            self._require(f"(or started (<= {name} 0))")
        if back <= leaves and self._ending is Ending.LULL:
            self._rises(tally, END, when)
        elif back <= leaves:
            self._require(f"(=> over (>= {name} {self.name(tally, END)}))")

    def _rises(self, tally: Tally, earlier: When, later: When, most: int | None = None) -> None:
        def growth(each: Tally) -> str:
            return f"(- {self.name(each, later)} {self.name(each, earlier)})"

        bound = growth(tally._replace(colour=None)) if tally.colour else most
        self._require(f"(<= 0 {growth(tally)} {'' if bound is None else bound})")

    def _require(self, statement: str) -> None:
        self._commands.append(f"(assert {statement})")


def smt_condition(
    condition: Condition, count: Callable[[Count], str], unknown: Callable[[], str]
) -> str:
    """`unknown` gives a new Boolean, for what counts do not tell."""

    def total(terms: Iterable[Term]) -> str:
        values = [value for value in map(term, terms) if value != "0"] or ["0"]
        return values[0] if len(values) == 1 else f"(+ {' '.join(values)})"

    def term(each: Term) -> str:
        match each:
            case Count():
                return count(each)
            case Multiple(factor, inner):
                return f"(* {term(factor)} {term(inner)})"
            case Remainder(terms, modulus):
                return f"(mod {total(terms)} {modulus})"
        return str(each) if each >= 0 else f"(- {-each})"

    def of(each: Condition) -> str:
        match each:
            case Comparison(left, operator, right):
                return f"({_SMT_OPERATORS.get(operator, operator)} {total(left)} {total(right)})"
            case OneAtATime():
                return unknown()
            case Not(operand):
                return f"(not {of(operand)})"
            case And(operands):
                return f"(and true {' '.join(map(of, operands))})"
            case Or(operands):
                return f"(or false {' '.join(map(of, operands))})"
            case Implies(premise, conclusion):
                return f"(=> {of(premise)} {of(conclusion)})"

    return of(condition)
