"""Rounds of the descent, each with room for one more cell, so that small solutions come first."""

from collections.abc import Iterator, Sequence

from yardspec.model import Board, Rules
from yardspec.solving.branching.descent import EXHAUSTED, WON, descend
from yardspec.solving.branching.packing import Packing
from yardspec.solving.branching.record import CELLS, Tree
from yardspec.solving.branching.symmetry import Symmetry
from yardspec.solving.replay import confirmed
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import CutOff, Finding, Knowledge, Size, Task, nothing_left

# In the units of `tree.work`, of which a second has some tens of millions.
_SPELL = 500_000


def load_kernel() -> None:
    """Compile it, or read it from the cache."""
    board = Board.filled(1, 1)
    descend(Packing(board).pack(Task(board, Rules.GAME), Routes(board)), 0)


def can_branch(board: Board) -> bool:
    return bool(board.departures) and Packing(board).fits


def branch(knowledge: Knowledge, routes: Routes) -> Iterator[Finding | None]:
    """Findings, with `None` wherever it can pause. The caller adds them to the knowledge."""
    packing = Packing(knowledge.task.board)
    tree = packing.pack(knowledge.task, routes)
    yield from _rounds(knowledge, packing, tree)
    yield CutOff(nothing_else=True) if tree["met_the_cap"] else nothing_left(knowledge)


def symmetric_searches(knowledge: Knowledge, routes: Routes) -> list[Iterator[Finding | None]]:
    """One for each group of the board's symmetries. They may end, and prove nothing."""
    packing = Packing(knowledge.task.board)

    def search(group: Sequence[Symmetry]) -> Iterator[Finding | None]:
        yield from _rounds(knowledge, packing, packing.pack(knowledge.task, routes, group))

    return [*map(search, packing.symmetries)]


def _rounds(knowledge: Knowledge, packing: Packing, tree: Tree) -> Iterator[Finding | None]:
    kept = packing.states_of(knowledge.task.board)
    for cells in range(CELLS + 1):
        packing.rewind(tree, kept)
        # The round that settles the best known takes in the one before it.
        is_last = (best := knowledge.size_to_beat) is not None and best.cells <= cells + 1
        yield from _round(knowledge, packing, tree, CELLS if is_last else cells)
        if is_last or not tree["met_the_limit"]:
            return
        tree["least_cells"] = cells + 1


def _round(
    knowledge: Knowledge, packing: Packing, tree: Tree, cells: int
) -> Iterator[Finding | None]:
    while True:
        limit = Size(cells, CELLS)
        if (best := knowledge.size_to_beat) is not None:
            limit = min(limit, Size(best.cells, best.doubles - 1))
        tree["most_cells"], tree["most_doubles"] = limit
        news = descend(tree, int(tree["work"]) + _SPELL)
        if news == EXHAUSTED:
            return
        if news == WON:
            yield confirmed(knowledge.task, packing.board_of(tree["state"]))
        else:
            yield CutOff() if tree["met_the_cap"] else None
