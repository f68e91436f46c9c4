"""Many boards in one call of the kernel, on all cores."""

import os
import threading
from collections.abc import Iterable
from concurrent.futures import CancelledError, ThreadPoolExecutor

import numpy as np

from yardspec.engines.fast import kernel, packing, tables
from yardspec.engines.fast.simulation import NO_LIMIT, VERDICTS, Simulation
from yardspec.model import Board, Outcome, Rules
from yardspec.support.errors import InputError

# A call of the kernel cannot be interrupted, so it takes this many boards, each for this many
# visits to cells. A board that needs more starts again as a `Simulation`.
_BOARDS_PER_CALL = 2048
_WORK_PER_BOARD = 50_000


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
        self._boards = np.array(rows, dtype=np.int64)
        self._kinds = packing.words(kinds)
        self._wants = packing.words(wants)
        self._timetables = packing.timetable_words(timetables)
        self._largest = np.diff(self._boards, axis=0).max(axis=0, initial=0).tolist()

    def __len__(self) -> int:
        return len(self._runs)

    def run(self, max_steps: int | None = None, jobs: int | None = None) -> list[Outcome]:
        """The outcomes, in order. `jobs` threads share the work; by default, one for each core."""
        if max_steps is not None and max_steps < 0:
            raise InputError("the step limit must be 0 or more")
        last_step = NO_LIMIT if max_steps is None else min(max_steps, NO_LIMIT)
        results = np.empty((len(self), 2), dtype=np.int64)
        threads = _cores() if jobs is None else jobs
        if threads < 1:
            raise InputError("the number of jobs must be 1 or more")
        stop = threading.Event()

        def check(_steps: int) -> None:
            if stop.is_set():
                raise CancelledError

        def finish(number: int) -> Outcome:
            return Simulation(*self._runs[number]).finish(last_step, check)

        # A pool starts its threads only when it is given work.
        with ThreadPoolExecutor(threads) as pool:
            try:
                starts = range(0, len(self), _BOARDS_PER_CALL)
                spread = pool.map if threads > 1 and len(starts) > 1 else map
                list(spread(lambda start: self._begin(start, last_step, results), starts))
                outcomes = _outcomes(results, last_step)
                cut_short = (results[:, 0] == kernel.RUNNING) & (results[:, 1] <= last_step)
                long = np.flatnonzero(cut_short).tolist()
                for number, outcome in zip(long, pool.map(finish, long), strict=True):
                    outcomes[number] = outcome
            finally:
                stop.set()
        return outcomes

    def _begin(self, start: int, last_step: int, results: kernel.Numbers) -> None:
        cells, lists, registers = packing.scratch(self._largest[kernel.CELLS_AT])
        kernel.run_many(
            tables.TABLE,
            self._boards[start:],
            self._kinds,
            self._wants,
            self._timetables,
            cells,
            np.empty(self._largest[kernel.WANTS_AT], dtype=np.uint32),
            lists,
            registers,
            last_step,
            _WORK_PER_BOARD,
            results[start : start + _BOARDS_PER_CALL],
        )


def _outcomes(results: kernel.Numbers, last_step: int) -> list[Outcome]:
    # Making an object takes as long as many steps, so equal outcomes share one.
    keys = (np.minimum(results[:, 1], last_step) * 8 + results[:, 0]).tolist()
    shared = {key: Outcome(VERDICTS[key % 8], key // 8) for key in set(keys)}
    return list(map(shared.__getitem__, keys))


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
