"""A scene is one board to draw or replay, with all that surrounds it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from yardspec.draw.moments import Look, Moment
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
)
from yardspec.support.text import plural

_MOST_PASSAGES = 6


class Region(NamedTuple):
    """A rectangle of cells."""

    x: int
    y: int
    width: int
    height: int

    @staticmethod
    def of(mark: Mark) -> "Region":
        return Region(*mark.at, mark.width, mark.height)

    @property
    def area(self) -> int:
        return self.width * self.height

    @property
    def columns(self) -> range:
        return range(self.x, self.x + self.width)

    @property
    def rows(self) -> range:
        return range(self.y, self.y + self.height)

    def holds(self, position: tuple[int, int]) -> bool:
        return position[0] in self.columns and position[1] in self.rows

    def overlap(self, other: "Region") -> "Region | None":
        x, y = max(self.x, other.x), max(self.y, other.y)
        width = min(self.columns.stop, other.columns.stop) - x
        height = min(self.rows.stop, other.rows.stop) - y
        return Region(x, y, width, height) if width > 0 and height > 0 else None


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
    crop: Region | None = None
    moment: Moment | None = None

    @property
    def heading(self) -> str:
        return self.title or self.name

    @property
    def subheading(self) -> str:
        named = [self.name] if self.title else []
        cropped = [] if self.crop is None else [_extent(self.crop)]
        return " · ".join([*named, *self.facts, *cropped])

    @property
    def view(self) -> Region:
        return self.crop or Region(0, 0, self.board.width, self.board.height)

    @property
    def ports_in_view(self) -> list[Port]:
        return [port for port in self.ports if self.view.holds(port.position)]

    def runs(self, region: Region) -> Iterator[tuple[Position, int, Look]]:
        """The region row by row, as stretches of like cells: start, length and look."""
        changed: dict[int, dict[int, Look]] = {}
        for (x, y), look in self._changes().items():
            changed.setdefault(y, {})[x] = look
        for y in region.rows:
            start = y * self.board.width + region.x
            cells = self.board.cells[start : start + region.width]
            if y in changed:
                row = zip(region.columns, cells, strict=True)
                looks = groupby(changed[y].get(x, Look(cell)) for x, cell in row)
                lengths = [(look, len(list(same))) for look, same in looks]
            else:
                lengths = [(Look(cell), len(list(same))) for cell, same in groupby(cells)]
            x = region.x
            for look, length in lengths:
                yield Position(x, y), length, look
                x += length

    def _changes(self) -> Mapping[Position, Look]:
        return {} if self.moment is None else self.moment.looks


def level_scene(level: Level) -> Scene:
    facts = (_size(level.board), f"{level.rules} rules", *_rails(level.board))
    return Scene(level.name, level.board, level.title, facts, rules=level.rules, marks=level.marks)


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
    )


def design_scene(gadget: Gadget, design: Design) -> Scene:
    return replace(gadget_scene(gadget), board=design.board, facts=(f"design {design.name}",))


def scenario_scene(gadget: Gadget, scenario: Scenario) -> Scene:
    return replace(
        design_scene(gadget, gadget.design(scenario.design)),
        facts=(f"scenario {scenario.name}", f"{gadget.rules} rules"),
        notes=(*_passages("In", scenario.entries), *_passages("Expected out", scenario.exits)),
        entries=scenario.entries,
    )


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
