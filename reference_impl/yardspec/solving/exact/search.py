"""A complete search, guided by counterexamples.

The formula holds of every solution that is still wanted, whatever the length of its run. So once
it is unsatisfiable there is none. A model of it is only a candidate: the reference runs it, and it
is then excluded with all rails that would run in the same way.
"""

from collections.abc import Generator, Iterator
from itertools import count

from yardspec.engines.circuit.formula import Formula
from yardspec.engines.circuit.gates import TRUE, Bit, Gates, negate
from yardspec.engines.circuit.layout import SEGMENTS, Track, fixed_track, is_legal, read_layout
from yardspec.model import Rails, Segment, Verdict
from yardspec.solving.exact.flows import Flows
from yardspec.solving.exact.unrolling import Unrolling
from yardspec.solving.replay import Replay, replay, solution_from
from yardspec.solving.routes import Routes
from yardspec.solving.tasks import (
    CutOff,
    Finding,
    Knowledge,
    NothingLeft,
    NothingWithin,
    Size,
    nothing_left,
)

# No more steps are unrolled beyond this many gates, which take about a gigabyte.
_MOST_GATES = 1_000_000
_CANDIDATES_PER_SPELL = 10
_BY_FLOWS = "no rails join the stations so that every train, and every colour, has a way to go"

Turns = Generator[Finding | None, None, None]


def exact_search(knowledge: Knowledge, routes: Routes) -> Iterator[Finding | None]:
    """Findings, with `None` wherever it can pause. The caller adds them to the knowledge."""
    yield from _Search(knowledge, routes).run()


class _Search:
    def __init__(self, knowledge: Knowledge, routes: Routes) -> None:
        self._knowledge, self._task = knowledge, knowledge.task
        self._formula = formula = Formula()
        self._layout = {
            position: _track(formula.gates, cell, routes.segments[position])
            for position, cell in self._task.board.items()
            if cell is None or isinstance(cell, Rails)
        }
        formula.require_any(is_legal(formula.gates, self._layout))
        self._flows = Flows(formula, routes, self._layout)
        self._steps = Unrolling(formula, routes, self._task.rules, self._layout, self._flows.used)
        self._bound: Size | None = None
        self._tallies: tuple[list[Bit], list[Bit]] | None = None
        self._has_replayed = False
        self._skipped_a_candidate = False

    def run(self) -> Turns:
        for horizon in _horizons():
            if (yield from self._search_any_length()):
                yield CutOff(True) if self._skipped_a_candidate else self._proof()
                return
            if len(self._formula.gates.nodes) < _MOST_GATES:
                yield from self._search_within(horizon)

    def _proof(self) -> NothingLeft:
        has_run = self._knowledge.solutions or self._has_replayed or self._steps.horizon >= 0
        return nothing_left(self._knowledge) if has_run else NothingLeft(_BY_FLOWS)

    def _search_any_length(self) -> Generator[Finding | None, None, bool]:
        """Try candidates for a while, and say whether they have run out.

        A longer horizon rules out more of them at once, but makes each cost more.
        """
        effort = 10 + self._steps.horizon**2 // 2
        while effort > 0:
            answer = self._solve()
            if answer is False:
                return True
            effort -= 1 if answer else _CANDIDATES_PER_SPELL
            # A candidate with a ring is still worth a run while there is no solution at all.
            if answer and not (self._flows.refine() and self._knowledge.solutions):
                yield self._examine()
            else:
                yield None
        return False

    def _search_within(self, horizon: int) -> Turns:
        while self._steps.horizon < horizon and len(self._formula.gates.nodes) < _MOST_GATES:
            self._steps.extend()
            yield None
        won = self._steps.won()
        while (answer := self._solve(won)) is not False:
            yield self._examine() if answer else None
        if not self._skipped_a_candidate:
            yield NothingWithin(self._steps.horizon)

    def _solve(self, *assumed: Bit) -> bool | None:
        self._tighten()
        return self._formula.solve(*assumed)

    def _examine(self) -> Finding | None:
        candidate = read_layout(self._task.board, self._layout, self._formula.value)
        run = replay(self._task, candidate)
        self._has_replayed = True
        self._exclude(run)
        if run.verdict is Verdict.UNDECIDED:
            self._skipped_a_candidate = True
            return CutOff()
        return solution_from(self._task, candidate, run)

    def _exclude(self, run: Replay) -> None:
        tracks = {p: self._layout[p] for p in sorted(run.visited) if p in self._layout}
        choices = [bit for track in tracks.values() for bit in track.laid.values()]
        choices += [track.earlier_active for p, track in tracks.items() if p in run.decisive]
        value = self._formula.value
        self._formula.require_any(*(negate(bit) if value(bit) else bit for bit in choices))

    def _tighten(self) -> None:
        """From now on, ask only for rails that beat the best known."""
        best = self._knowledge.size_to_beat
        if best is None or best == self._bound:
            return
        self._bound = best
        formula, gates = self._formula, self._formula.gates
        if self._tallies is None:
            laid = [list(track.laid.values()) for track in self._layout.values()]
            # Later bounds have no more cells than this one, and no more doubles than cells.
            self._tallies = (
                formula.tally([gates.any(bits) for bits in laid], best.cells + 1),
                formula.tally([negate(gates.at_most(1, bits)) for bits in laid], best.cells + 1),
            )
        cells_at_least, doubles_at_least = ([TRUE, *tally] for tally in self._tallies)
        formula.require_any(negate(cells_at_least[best.cells + 1]))
        formula.require_any(
            negate(cells_at_least[best.cells]), negate(doubles_at_least[best.doubles])
        )


def _track(gates: Gates, kept: Rails | None, usable: frozenset[Segment]) -> Track:
    """A kept segment stays, and may be given a second. A kept pair stays as it is."""
    if kept is not None and kept.other is not None:
        return fixed_track(kept)
    laid = {
        segment: TRUE if kept is not None and segment is kept.active else gates.variable()
        for segment in SEGMENTS
        if segment in usable or (kept is not None and segment is kept.active)
    }
    return Track(laid, gates.variable() if len(laid) > 1 else TRUE)


def _horizons() -> Iterator[int]:
    """8, 12, 16, 24, 32, 48 and so on."""
    for power in count(2):
        yield 2 << power
        yield 3 << power
