"""A scene is one board to draw or replay, with all that surrounds it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from yardspec.draw.scene.grid import Grid, Region, stretches
from yardspec.draw.scene.moments import Look, Moment
from yardspec.model import (
    Board,
    Design,
    Gadget,
    Level,
    Mark,
    Passage,
    Port,
    Position,
    Rules,
    Scenario,
    Verdict,
)
from yardspec.proving.accounts import Account, account_of
from yardspec.support.text import plural

_MOST_PASSAGES = 6
_UNSOLVED = "This puzzle has no rails yet. Lay them with yardspec play, or ask yardspec solve."
_NO_SCENARIO = "No scenario sends a train through this gadget, so there is no run to watch."


@dataclass(frozen=True)
class Scene:
    name: str
    board: Board
    title: str | None = None
    facts: tuple[str, ...] = ()
    """Short phrases for the line under the title."""
    notes: tuple[str, ...] = ()
    """Sentences for under the board."""
    rules: Rules = Rules.PAPER
    is_gadget: bool = False
    ports: tuple[Port, ...] = ()
    marks: tuple[Mark, ...] = ()
    entries: tuple[Passage, ...] = ()
    account: Account | None = None
    """Of a scenario that refutes a claim, or is its witness."""
    crop: Region | None = None
    moment: Moment | None = None
    lack: str | None = None
    """A sentence on what is missing for a run, such as rails."""

    @property
    def heading(self) -> str:
        return self.title or self.name

    @property
    def subheading(self) -> str:
        named = [self.name] if self.title else []
        cropped = [] if self.crop is None else [_extent(self.crop)]
        return " · ".join([*named, *self.facts, *cropped])

    @property
    def remarks(self) -> tuple[str, ...]:
        """The notes, and before them the account, for a drawing that has no other room for it."""
        return (*(() if self.account is None else _sentences(self.account)), *self.notes)

    @property
    def view(self) -> Region:
        return self.crop or Region(0, 0, self.board.width, self.board.height)

    @property
    def ports_in_view(self) -> list[Port]:
        return [port for port in self.ports if self.view.holds(port.position)]

    @cached_property
    def grid(self) -> Grid:
        return Grid(self.board, {} if self.moment is None else self.moment.looks)

    def stretches(self) -> Iterator[tuple[Region, Look]]:
        """The view row by row, as stretches of like cells."""
        found = stretches(self.grid.rows(self.view), self.view.x, self.view.y)
        return ((stretch, self.grid.looks[number]) for stretch, number in found)


def level_scene(level: Level) -> Scene:
    rails = _rails(level.board)
    meant_to_lose = level.expect is not None and level.expect.verdict is not Verdict.WON
    is_unsolved = not rails and None in level.board.cells and not meant_to_lose
    return Scene(
        level.name,
        level.board,
        level.title,
        (_size(level.board), f"{level.rules} rules", *rails),
        rules=level.rules,
        marks=level.marks,
        lack=_UNSOLVED if is_unsolved else None,
    )


def gadget_scene(gadget: Gadget) -> Scene:
    return Scene(
        gadget.name,
        gadget.board,
        gadget.title,
        (_size(gadget.board),),
        rules=gadget.rules,
        is_gadget=True,
        ports=gadget.ports,
        marks=tuple(part.mark() for part in gadget.parts),
        lack=_NO_SCENARIO,
    )


def design_scene(gadget: Gadget, design: Design) -> Scene:
    lack = None if design.board.departures else _NO_SCENARIO
    facts = (f"design {design.name}",)
    return replace(gadget_scene(gadget), board=design.board, facts=facts, lack=lack)


def scenario_scene(gadget: Gadget, scenario: Scenario) -> Scene:
    account = account_of(gadget, scenario)
    # A counterexample's trains leave as its scenario says, but nobody would call that expected.
    out = "Expected out" if account is None else "Out"
    return replace(
        design_scene(gadget, gadget.design(scenario.design)),
        facts=(f"scenario {scenario.name}", f"{gadget.rules} rules"),
        notes=(*_passages("In", scenario.entries), *_passages(out, scenario.exits)),
        entries=scenario.entries,
        account=account,
        lack=None,
    )


def _sentences(account: Account) -> Iterator[str]:
    yield f"Claim {account.name}: {account.statement}."
    yield from (f"Given {name}: {condition}." for name, condition in account.assumptions)
    finding = "Fails" if account.role == "counterexample" else "Met"
    yield f"{finding} at step {account.step}: {account.reason}."
    if account.unbuildable is not None:
        yield f"No board can bring this run about: {account.unbuildable}."


def _passages(way: str, passages: Sequence[Passage]) -> list[str]:
    phrases = [
        f"{colour or 'a train'} by {port}" + ("" if step is None else f" at step {step}")
        for port, colour, step in ((p.port, p.colour, p.step) for p in passages[:_MOST_PASSAGES])
    ]
    if len(passages) > _MOST_PASSAGES:
        phrases.append(f"and {plural(len(passages) - _MOST_PASSAGES, 'other')}")
    return [f"{way}: {', '.join(phrases)}."] if phrases else []


def _size(board: Board) -> str:
    return f"{board.width}×{board.height}"


def _rails(board: Board) -> list[str]:
    cells, doubles = board.track_count()
    return [f"rails {cells}+{doubles}"] if cells else []


def _extent(region: Region) -> str:
    return f"{Position(region.x, region.y)} to {Position(region.columns[-1], region.rows[-1])}"
