"""What makes a level or a gadget well formed, whichever format it came in."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple, Protocol

from yardspec.formats.document import Detail
from yardspec.formats.grids import laid_at
from yardspec.formats.mistakes import shown, unknown
from yardspec.model import (
    Board,
    Cell,
    Claim,
    Condition,
    Design,
    Edge,
    Gadget,
    Level,
    Mark,
    Multiple,
    Part,
    Position,
    Rails,
    Remainder,
    Scenario,
    Side,
)
from yardspec.model.claims import Term, counts_in, terms_in
from yardspec.support import limits


class Fault(NamedTuple):
    thing: object
    detail: Detail
    cause: str
    missing: str | None = None
    """The name that was not found, if that is the cause."""


class _Named(Protocol):
    @property
    def name(self) -> str: ...


def level_faults(level: Level) -> Iterator[Fault]:
    for mark in level.marks:
        if mark.width < 1 or mark.height < 1:
            yield Fault(mark, "size", "a mark covers at least one cell")
        elif not fits(mark, level.board):
            yield Fault(mark, "at", _sticks_out("mark", mark, level.board))


def gadget_faults(gadget: Gadget) -> Iterator[Fault]:
    yield from naming_faults(gadget)
    yield from layout_faults(gadget)
    yield from part_faults(gadget.parts, gadget.board)
    for design in gadget.designs:
        yield from design_faults(design, gadget.board)


def layout_faults(gadget: Gadget) -> Iterator[Fault]:
    yield from _board_faults(gadget.board)
    yield from _port_faults(gadget)


def naming_faults(gadget: Gadget) -> Iterator[Fault]:
    """The faults that can be found without looking at a board."""
    yield from _repeated("port", gadget.ports)
    yield from _repeated("part", gadget.parts)
    yield from _repeated("design", gadget.designs)
    yield from _repeated("scenario", gadget.scenarios)
    yield from _repeated("assumption", gadget.assumptions)
    yield from _repeated("claim", gadget.claims)
    names = _Names(gadget)
    for scenario in gadget.scenarios:
        yield from _scenario_faults(scenario, names)
    for assumption in gadget.assumptions:
        yield from _condition_faults(assumption.condition, names)
    for claim in gadget.claims:
        yield from _claim_faults(claim, names)


def fits(mark: Mark, board: Board) -> bool:
    return mark.at in board and (mark.at.x + mark.width - 1, mark.at.y + mark.height - 1) in board


def term_refusal(term: Term) -> str | None:
    match term:
        case int() if abs(term) > limits.CLAIM_NUMBER.most:
            return limits.CLAIM_NUMBER.refusal
        case Multiple(size, _) | Remainder(_, size) if abs(size) > limits.FACTOR.most:
            return limits.FACTOR.refusal
        case Remainder(_, modulus) if modulus < 1:
            return "a remainder needs a number above 0 to divide by"
        case Remainder(terms) if any(isinstance(inner, Remainder) for inner in terms_in(terms)):
            return "there can be no remainder of a remainder"
    return None


class _Names:
    def __init__(self, gadget: Gadget) -> None:
        self.ports = {port.name: port for port in gadget.ports}
        self.designs = {design.name: design for design in gadget.designs}
        self.assumptions = {assumption.name: assumption for assumption in gadget.assumptions}


def _size(board: Board) -> str:
    return f"{board.width}×{board.height}"


def _sticks_out(what: str, mark: Mark, board: Board) -> str:
    return (
        f"{what} {shown(mark.name)} is {mark.width}×{mark.height}, and at {mark.at} "
        f"it does not fit on the {_size(board)} board"
    )


def _repeated(what: str, things: Iterable[_Named]) -> Iterator[Fault]:
    seen = set()
    for thing in things:
        if thing.name in seen:
            yield Fault(thing, "name", f"duplicate {what}: {shown(thing.name)} is already defined")
        seen.add(thing.name)


def _lookup(
    what: str, name: str, known: Collection[str], thing: object, detail: Detail
) -> Iterator[Fault]:
    if name not in known:
        yield Fault(thing, detail, unknown(what, name, known), name)


def _board_faults(board: Board) -> Iterator[Fault]:
    for position, cell in board.items():
        if isinstance(cell, Rails):
            yield Fault(board, position, "a gadget's own board has no rails; put them in a design")
            return


def _port_faults(gadget: Gadget) -> Iterator[Fault]:
    board = gadget.board
    taken: dict[Edge, str] = {}
    for port in gadget.ports:
        name = f"port {shown(port.name)} at {port.position}"
        outward = [side for side in Side if port.position.neighbour(side) not in board]
        if port.position not in board:
            yield Fault(port, "at", f"{name} is off the {_size(board)} board")
        elif not outward:
            yield Fault(port, "at", f"{name} is not on the border of the board")
        elif port.side not in outward:
            cause = f"{name} faces into the board; the border there is {' and '.join(outward)}"
            yield Fault(port, "side", cause)
        elif port.edge in taken:
            yield Fault(port, "at", f"{name} is on the same edge as {shown(taken[port.edge])}")
        taken.setdefault(port.edge, port.name)


def part_faults(parts: Sequence[Part], board: Board) -> Iterator[Fault]:
    if exceeded := _nesting_limit_exceeded(parts):
        yield Fault(parts[0], "name", exceeded.refusal)
        return
    covered: dict[Position, tuple[Part, Cell]] = {}
    for part in parts:
        if not fits(part.mark(), board):
            yield Fault(part, "at", _sticks_out("part", part.mark(), board))
            continue
        for position, cell in laid_at(part.oriented(part.gadget.board), part.at):
            other, _ = covered.setdefault(position, (part, cell))
            if other is not part:
                cause = f"part {shown(part.name)} overlaps {shown(other.name)} at {position}"
                yield Fault(part, "at", cause)
                return
    for position, (part, cell) in covered.items():
        if board[position] != cell:
            yield Fault(part, "at", f"the board differs from part {shown(part.name)} at {position}")


def _nesting_limit_exceeded(parts: Sequence[Part]) -> limits.Limit | None:
    depth = total = 0
    while parts:
        depth += 1
        total += len(parts)
        if depth > limits.PART_DEPTH.most:
            return limits.PART_DEPTH
        if total + sum(len(part.gadget.parts) for part in parts) > limits.PARTS.most:
            return limits.PARTS
        parts = [inner for part in parts for inner in part.gadget.parts]
    return None


def design_faults(design: Design, board: Board) -> Iterator[Fault]:
    name = f"design {shown(design.name)}"
    if _size(design.board) != _size(board):
        cause = f"{name} is {_size(design.board)}, but the gadget's board is {_size(board)}"
        yield Fault(design, "name", cause)
        return
    tiles = zip(design.board.without_rails().items(), board.without_rails().cells, strict=True)
    for (position, drawn), wanted in tiles:
        if drawn != wanted:
            there = "a free cell" if wanted is None else f"a {type(wanted).__name__.lower()} tile"
            cause = f"{name} differs from the board, which has {there} at {position}"
            yield Fault(design.board, position, f"{cause}; a design only adds rails")


def _scenario_faults(scenario: Scenario, names: _Names) -> Iterator[Fault]:
    yield from _lookup("design", scenario.design, names.designs, scenario, "design")
    for passage in scenario.entries + scenario.exits:
        yield from _lookup("port", passage.port, names.ports, passage, "port")
        if (passage.step or 0) > limits.GADGET_STEPS.most:
            yield Fault(passage, "step", limits.GADGET_STEPS.refusal)
    seen = set()
    for entry in scenario.entries:
        if not entry.step:
            yield Fault(entry, "step", "a train can enter at step 1 at the earliest")
        elif (entry.port, entry.step) in seen:
            cause = f"a train already enters by {shown(entry.port)} at step {entry.step}"
            yield Fault(entry, "step", cause)
        seen.add((entry.port, entry.step))


def _condition_faults(condition: Condition, names: _Names) -> Iterator[Fault]:
    for count in counts_in(condition):
        yield from _lookup("port", count.port, names.ports, count, "port")
        if count.ago > limits.STEPS_AGO.most:
            yield Fault(count, "ago", limits.STEPS_AGO.refusal)


def _claim_faults(claim: Claim, names: _Names) -> Iterator[Fault]:
    yield from _condition_faults(claim.condition, names)
    for index, name in enumerate(claim.given):
        yield from _lookup("assumption", name, names.assumptions, claim, index)
        if claim.promise and name in names.assumptions:
            counts = counts_in(names.assumptions[name].condition)
            if any(count.way == "exited" for count in counts):
                cause = (
                    f"a `works` claim may assume only what enters, and {shown(name)} counts "
                    "`exited`: what leaves is the design's doing, so it belongs after `then`"
                )
                yield Fault(claim, index, cause)
    if promise := claim.promise:
        yield from _lookup("design", promise.design, names.designs, promise, "design")
        if promise.within > limits.GADGET_STEPS.most:
            yield Fault(promise, "within", limits.GADGET_STEPS.refusal)
        if promise.when:
            yield from _condition_faults(promise.when, names)
