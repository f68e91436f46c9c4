"""From winning rails back to the assignment: the rows that had a train before AND's train came."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from yardspec.engines import reference
from yardspec.formats.library import shipped_gadget
from yardspec.model import Edge, Level, Mark, Outcome, Part, Verdict
from yardspec.reduction.plan import REPLICATOR_ENTRANCE, ROW_ENTRANCE
from yardspec.support.errors import InputError

Progress: TypeAlias = Callable[[int], None]


def read_assignment(level: Level, *, progress: Progress | None = None) -> tuple[str, ...] | None:
    """The true variables, or dominating vertices, that a reduced level's rails stand for.

    None if the rails do not win. The level's marks say which row is which.
    """
    outcome, true = follow(level, progress)
    return true if outcome.verdict is Verdict.WON else None


def follow(level: Level, progress: Progress | None = None) -> tuple[Outcome, tuple[str, ...]]:
    """Run the level on the reference, and watch the rows until the Replicator is entered."""
    replicator, rows = entrances(level)
    watched = set(rows.values())
    entered: set[Edge] = set()
    for number, taken in enumerate(reference.trace(level.board, level.rules)):
        if watched:
            here = {Edge(train.position, train.side) for train in taken.before.trains}
            if replicator in here:
                watched.clear()
            entered |= here & watched
        if progress is not None and number % 64 == 0:
            progress(number)
    assert taken.verdict is not None
    return Outcome(taken.verdict, number), tuple(v for v, edge in rows.items() if edge in entered)


def entrances(level: Level) -> tuple[Edge, Mapping[str, Edge]]:
    """Where trains enter the Replicator, and each variable's row."""
    marks = {mark.name: mark for mark in level.marks}
    replicator = marks.get(REPLICATOR_ENTRANCE)
    if replicator is None or replicator.gadget not in ("fork", "terminus"):
        raise InputError(f"{level.name} does not have the marks that `reduce` writes")
    rows = {m.label or m.name: _entry(m) for m in level.marks if m.gadget == ROW_ENTRANCE}
    return _entry(replicator), rows


def _entry(mark: Mark) -> Edge:
    gadget = shipped_gadget(mark.gadget)
    return Part(mark.name, gadget, mark.at, mark.turns).edge_of(gadget.port("entry"))
