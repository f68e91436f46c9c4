"""Many boards in one call of the kernel, on all cores."""

import os
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from yardspec.engines.fast import kernel, packing, tables
from yardspec.engines.fast.simulation import NO_LIMIT, VERDICTS, Simulation
from yardspec.model import Board, Outcome, Rules
from yardspec.support.errors import InputError

# A call of the kernel cannot be interrupted, so it takes this many boards, each for this many
# visits to cells. A board that needs more starts again as a `Simulation`.
_BOARDS_PER_CALL = 2048
_WORK_PER_BOARD = 50_000
_NO_WRECKS = np.empty((0, 1), dtype=np.int64)


class PackedBoards(NamedTuple):
    """Boards one after another, as `kernel.run_many` reads them."""

    rows: kernel.Numbers
    kinds: kernel.Words
    wants: kernel.Words
    timetables: kernel.Words
    most_cells: int
    most_wants: int

    def begin(
        self, last_step: int, results: kernel.Numbers, wrecks: kernel.Numbers = _NO_WRECKS
    ) -> None:
        """Run as many boards as `results` has rows, each for a short while at most."""
        cells, lists, registers = packing.scratch(self.most_cells)
        kernel.run_many(
            tables.TABLE,
            self.rows,
            self.kinds,
            self.wants,
            self.timetables,
            cells,
            np.empty(self.most_wants, dtype=np.uint32),
            lists,
            registers,
            last_step,
            _WORK_PER_BOARD,
            results,
            wrecks,
        )


class Batch:
    """Boards, each with its rules, packed once and ready to run."""

    def __init__(self, runs: Iterable[tuple[Board, Rules]]) -> None:
        self._runs = [(board, Rules(rules)) for board, rules in runs]
        kinds: list[int] = []
        wants: list[int] = []
        timetables: list[tuple[int, int, int]] = []
        rows = []
        for board, rules in self._runs:
            packed = packing.pack(board)
            starts = (len(kinds), len(wants), len(timetables))
            rows.append((*starts, packed.stride, sum(packed.wants), rules is Rules.GAME))
            kinds += packed.kinds
            wants += packed.wants
            timetables += packed.timetable
        rows.append((len(kinds), len(wants), len(timetables), 0, 0, False))
        boards = np.array(rows, dtype=np.int64)
        largest = np.diff(boards, axis=0).max(axis=0, initial=0).tolist()
        self._packed = PackedBoards(
            boards,
            packing.words(kinds),
            packing.words(wants),
            packing.timetable_words(timetables),
            largest[kernel.CELLS_AT],
            largest[kernel.WANTS_AT],
        )

    def __len__(self) -> int:
        return len(self._runs)

    def run(self, max_steps: int | None = None, jobs: int | None = None) -> list[Outcome]:
        """The outcomes, in order. `jobs` threads share the work; by default, one for each core."""
        return run_spread(len(self), self._begin, self._runs.__getitem__, max_steps, jobs)

    def _begin(self, part: slice, last_step: int, results: kernel.Numbers) -> None:
        self._packed._replace(rows=self._packed.rows[part.start :]).begin(last_step, results)


def run_spread(
    count: int,
    begin: Callable[[slice, int, kernel.Numbers], None],
    run_at: Callable[[int], tuple[Board, Rules]],
    max_steps: int | None,
    jobs: int | None,
) -> list[Outcome]:
    """Have threads `begin` the runs, part by part, and then finish those that are not settled."""
    last_step = last_step_of(max_steps)
    results = np.empty((count, 2), dtype=np.int64)
    threads = cores() if jobs is None else jobs
    if threads < 1:
        raise InputError("the number of jobs must be 1 or more")
    stop = threading.Event()

    def check(_steps: int) -> None:
        if stop.is_set():
            raise CancelledError

    def finish(number: int) -> Outcome:
        return Simulation(*run_at(number)).finish(last_step, check)

    # A pool starts its threads only when it is given work.
    with ThreadPoolExecutor(threads) as pool:
        try:
            parts = [slice(at, at + _BOARDS_PER_CALL) for at in range(0, count, _BOARDS_PER_CALL)]
            spread = pool.map if threads > 1 and len(parts) > 1 else map
            list(spread(lambda part: begin(part, last_step, results[part]), parts))
            outcomes = _outcomes(results, last_step)
            long = unsettled(results, last_step)
            for number, outcome in zip(long, pool.map(finish, long), strict=True):
                outcomes[number] = outcome
        finally:
            stop.set()
    return outcomes


def last_step_of(max_steps: int | None) -> int:
    if max_steps is not None and max_steps < 0:
        raise InputError("the step limit must be 0 or more")
    return NO_LIMIT if max_steps is None else min(max_steps, NO_LIMIT)


def unsettled(results: kernel.Numbers, last_step: int) -> list[int]:
    cut_short = (results[:, 0] == kernel.RUNNING) & (results[:, 1] <= last_step)
    numbers: list[int] = cut_short.nonzero()[0].tolist()
    return numbers


def _outcomes(results: kernel.Numbers, last_step: int) -> list[Outcome]:
    # Making an object takes as long as many steps, so equal outcomes share one.
    keys = (np.minimum(results[:, 1], last_step) * 8 + results[:, 0]).tolist()
    return list(map(_outcome, keys))


@lru_cache(maxsize=4096)
def _outcome(key: int) -> Outcome:
    return Outcome(VERDICTS[key % 8], key // 8)


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
