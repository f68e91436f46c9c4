"""One run on the fast engine, which can be paused and looked at."""

from collections import Counter
from collections.abc import Callable

import numpy as np

from yardspec.engines.fast import kernel, packing, tables
from yardspec.model import Board, Colour, Outcome, Position, Rules, Train, Verdict

VERDICTS = {
    kernel.RUNNING: Verdict.UNDECIDED,
    kernel.WON: Verdict.WON,
    kernel.CRASHED: Verdict.CRASHED,
    kernel.STALLED: Verdict.STALLED,
    kernel.LOOPED: Verdict.LOOPED,
}
NO_LIMIT = 2**62

# Cells visited between two returns to Python, where Ctrl-C is noticed: some 20 ms.
_SLICE = 5_000_000


class Simulation:
    """A run at the start of some step. `verdict` is set once it has ended."""

    def __init__(self, board: Board, rules: Rules) -> None:
        packed = packing.pack(board)
        self.verdict: Verdict | None = None
        self._game_rules = Rules(rules) is Rules.GAME
        self._stride = packed.stride
        self._kinds = packing.words(packed.kinds)
        self._first_wants = packed.wants
        self._wants = packing.words(packed.wants)
        self._timetable = packing.timetable_words(packed.timetable)
        self._cells, self._lists, self._registers = packing.scratch(len(packed.kinds))
        self._registers[kernel.WANTED] = sum(packed.wants)
        kernel.set_up(self._kinds, self._cells)

    @property
    def steps(self) -> int:
        return int(self._registers[kernel.STEP])

    def step(self) -> None:
        self._advance(self.steps)

    def finish(
        self, max_steps: int | None = None, progress: Callable[[int], None] | None = None
    ) -> Outcome:
        """Run on to the end. `progress` is told the step count many times a second."""
        last_step = NO_LIMIT if max_steps is None else min(max_steps, NO_LIMIT)
        while True:
            self._advance(last_step)
            if self.verdict is not None:
                return Outcome(self.verdict, self.steps)
            if self.steps > last_step:
                return Outcome(Verdict.UNDECIDED, last_step)
            if progress is not None:
                progress(self.steps)

    def trains(self) -> frozenset[Train]:
        """The moving trains; after a crash, those that crashed."""
        parity = self.steps & 1
        found = []
        for gate in self._lists[parity, : self._registers[kernel.OCCUPIED]].tolist():
            word = int(self._cells[(gate & ~3) + kernel.TRAINS + parity])
            position = self._position(gate // kernel.RECORD)
            for number, side in enumerate(tables.SIDES):
                if colour := word >> 4 * number & 7:
                    found.append(Train(position, side, tables.COLOURS[colour]))
        return frozenset(found)

    def flipped(self) -> frozenset[Position]:
        """The switches whose active segment is not the one that was drawn."""
        changed = self._cells[kernel.KIND :: kernel.RECORD] != self._kinds & 255
        return frozenset(map(self._position, np.flatnonzero(changed).tolist()))

    def delivered(self) -> Counter[tuple[Position, Colour]]:
        """How many trains of each colour each arrival station has taken."""
        stations = np.flatnonzero(self._kinds & 255 >= min(tables.ARRIVALS.values())).tolist()
        taken: Counter[tuple[Position, Colour]] = Counter()
        for index, (first, left) in enumerate(
            zip(self._first_wants, self._wants.tolist(), strict=True)
        ):
            if first != left:
                station, colour = divmod(index, packing.WANTS_PER_STATION)
                taken[self._position(stations[station]), tables.COLOURS[colour]] = first - left
        return taken

    def _advance(self, last_step: int) -> None:
        if self.verdict is not None:
            return
        ending = kernel.advance(
            tables.TABLE,
            self._cells,
            self._wants,
            self._timetable,
            self._lists,
            self._registers,
            self._stride,
            self._game_rules,
            last_step,
            _SLICE,
        )
        if ending != kernel.RUNNING:
            self.verdict = VERDICTS[ending]

    def _position(self, place: int) -> Position:
        y, x = divmod(place, self._stride // kernel.RECORD)
        return Position(x - 1, y - 1)


def run(board: Board, rules: Rules, max_steps: int | None = None) -> Outcome:
    return Simulation(board, rules).finish(max_steps)
