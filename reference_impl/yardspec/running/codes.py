"""Running many codes with no board made for any of them. Importing this imports numba."""

from collections.abc import Sequence
from itertools import repeat
from typing import TypeAlias

import numpy as np

from yardspec.engines.fast import batch, kernel, tables
from yardspec.engines.fast.simulation import VERDICTS
from yardspec.engines.reference.events import Crashed
from yardspec.formats.codes import ALPHABET, decoder, from_code
from yardspec.formats.codes.boards import read_code
from yardspec.formats.codes.packing import pack_codes
from yardspec.formats.links import refuse_link
from yardspec.model import Board, Level, Outcome, Position, Rules, Train
from yardspec.running.engine import Engine
from yardspec.running.levels import RunResult, run
from yardspec.support.errors import InputError, Place

_MOST_WRECKED = 31
_LOST = (kernel.CRASHED, kernel.STALLED, kernel.LOOPED)
# The kernel's verdict and steps, whether it wins under the paper's rules instead, and its crashes.
_Key: TypeAlias = tuple[int, ...]
# Only the reference has a rule and a cause for a crash. It is asked once for each circumstance.
_WORDS: dict[int, tuple[str, str]] = {}


def outcomes_of_codes(
    codes: Sequence[str], rules: Rules, max_steps: int | None, jobs: int | None
) -> list[Outcome]:
    # The lines of an open file keep their ends, which the decoder would leave to the plain reader.
    codes = list(map(str.strip, codes))

    def begin(part: slice, last_step: int, results: kernel.Numbers) -> None:
        for some, packed, marks in pack_codes(codes[part], rules):
            packed.begin(last_step, results[some])
            if not marks.all():
                # Left unsettled, a bad code gets its message from the plain reader.
                results[some][marks == decoder.BAD] = kernel.RUNNING, 0

    def run_at(number: int) -> tuple[Board, Rules]:
        code = codes[number]
        place = Place("<codes>", number + 1, 1, code)
        refuse_link(code, place)
        try:
            return read_code(code, place), rules
        except InputError as error:
            if set(code) <= set(ALPHABET):
                raise
            advice = "a file, or a text with names, is read by `load(path)` or `loads(text)` first"
            raise InputError(f"{error.cause}; {advice}", error.place) from None

    return batch.run_spread(len(codes), begin, run_at, max_steps, jobs)


class Endings:
    """How some codes end, with all that `levels.run` would say of each.

    Equal `keys` mean equal results. A key is `None` for a long run, which is left to the caller,
    and for a text that is not a code with a station.
    """

    def __init__(self, codes: Sequence[str], rules: Rules | None, max_steps: int | None) -> None:
        self._codes, self._rules = codes, rules or Rules.GAME
        last_step = batch.last_step_of(max_steps)
        results = np.empty((len(codes), 2), dtype=np.int64)
        wrecks = np.zeros((len(codes), 1 + _MOST_WRECKED), dtype=np.int64)
        for some, packed, marks in pack_codes(codes, self._rules):
            packed.begin(last_step, results[some], wrecks[some])
            is_left = (marks != decoder.SOUND) | (wrecks[some, 0] > _MOST_WRECKED)
            results[some][is_left] = kernel.RUNNING, 0
        verdicts, steps = results[:, 0], np.minimum(results[:, 1], last_step)
        self.keys: list[_Key | None] = list(zip(verdicts.tolist(), steps.tolist(), repeat(False)))
        lost = np.isin(verdicts, _LOST).nonzero()[0].tolist()
        again = np.full((len(lost), 2), kernel.STALLED, dtype=np.int64)
        if rules is None:
            for some, packed, _ in pack_codes([codes[index] for index in lost], Rules.PAPER):
                packed.begin(last_step, again[some])
        most = wrecks[lost, 0].max(initial=0)
        rows = np.column_stack(
            [results[lost], again[:, 0] == kernel.WON, wrecks[lost, 1 : 1 + most]]
        )
        for index, row, count in zip(lost, rows.tolist(), wrecks[lost, 0].tolist(), strict=True):
            self.keys[index] = tuple(row[: 3 + count])
        long = [lost[number] for number in batch.unsettled(again, last_step)]
        for index in batch.unsettled(results, last_step) + long:
            self.keys[index] = None

    def result(self, index: int) -> RunResult:
        key = self.keys[index]
        assert key is not None
        verdict, steps, wins_instead, *wreck = key
        wreck.sort()
        if any(train & kernel.CIRCUMSTANCE not in _WORDS for train in wreck):
            level = Level("", from_code(self._codes[index]))
            crashes = run(level, self._rules, engine=Engine.FAST).crashes
            for train, crash in zip(wreck, crashes, strict=True):
                _WORDS[train & kernel.CIRCUMSTANCE] = crash.rule, crash.cause
        crashes, wins_under = tuple(map(_crash, wreck)), Rules.PAPER if wins_instead else None
        return RunResult("", self._rules, VERDICTS[verdict], steps, None, crashes, wins_under)


def _crash(train: int) -> Crashed:
    rule, cause = _WORDS[train & kernel.CIRCUMSTANCE]
    position = Position((train >> kernel.X_SHIFT) - 1, (train >> kernel.Y_SHIFT & 255) - 1)
    side = tables.SIDES[train >> kernel.SIDE_SHIFT & 3]
    colour = tables.COLOURS[train >> kernel.COLOUR_SHIFT & 7]
    return Crashed(rule, Train(position, side, colour), cause)
