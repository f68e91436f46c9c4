"""Compiling before a clock starts."""

from collections.abc import Callable

from yardspec.engines.fast.batch import Batch
from yardspec.engines.fast.compiler import announcing
from yardspec.engines.fast.simulation import run
from yardspec.model import Board, Rules
from yardspec.support.errors import warn


def warm_up(announce: Callable[[str], None] = warn) -> None:
    """Make the kernel ready. `announce` is told of the wait only if there is compiling to do."""
    board = Board.filled(1, 1)
    with announcing("the fast engine", announce):
        run(board, Rules.GAME)
        Batch([(board, Rules.GAME)]).run(jobs=1)
