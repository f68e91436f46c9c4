"""From winning rails back to the assignment: the rows that had a train before AND's train came."""

from collections.abc import Mapping
from math import inf

from yardspec.formats.library import shipped_gadget
from yardspec.model import Edge, Level, Mark, Part, Verdict
from yardspec.model.arguments import as_level
from yardspec.reduction.plan import REPLICATOR_ENTRANCE, ROW_ENTRANCE
from yardspec.reduction.replay import Progress, replay
from yardspec.support.errors import InputError


def read_assignment(level: Level, *, progress: Progress | None = None) -> tuple[str, ...] | None:
    """The true variables, or dominating vertices, that a reduced level's rails stand for.

    None if the rails do not win. The level's marks say which row is which.
    """
    level = as_level(level)
    replicator, rows = entrances(level)
    outcome, entered = replay(level.board, level.rules, {replicator, *rows.values()}, progress)
    if outcome.verdict is not Verdict.WON:
        return None
    fired = entered.get(replicator, inf)
    return tuple(variable for variable, edge in rows.items() if entered.get(edge, inf) < fired)


def entrances(level: Level) -> tuple[Edge, Mapping[str, Edge]]:
    """Where trains enter the Replicator, and each variable's row."""
    marks = {mark.name: mark for mark in level.marks}
    replicator = marks.get(REPLICATOR_ENTRANCE)
    if replicator is None or replicator.gadget not in ("fork", "terminus"):
        raise InputError(f"{level.name} does not have the marks that `reduce` writes")
    rows = {m.label or m.name: entry_of(m) for m in level.marks if m.gadget == ROW_ENTRANCE}
    return entry_of(replicator), rows


def entry_of(mark: Mark) -> Edge:
    gadget = shipped_gadget(mark.gadget)
    return Part(mark.name, gadget, mark.at, mark.turns).edge_of(gadget.port("entry"))
