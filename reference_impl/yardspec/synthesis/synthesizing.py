"""The job behind `yardspec synth`: from a sketch to its status."""

import math
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import replace

from yardspec.model import Gadget, Rock, Rules
from yardspec.model.sketch import Sketch
from yardspec.proving.prover import Prover
from yardspec.proving.results import ClaimStatus
from yardspec.proving.searchers import Searchers
from yardspec.running.scenarios import run_scenario
from yardspec.support.arguments import several
from yardspec.support.errors import InputError
from yardspec.synthesis.admission import as_sketch, check_sketch, excess, stock_for
from yardspec.synthesis.problem import Problem
from yardspec.synthesis.race import Race, Unsettled
from yardspec.synthesis.results import SynthesisResult, SynthesisStatus
from yardspec.synthesis.search.lessons import Exhausted
from yardspec.synthesis.verifying import Proved, Verifier

DEFAULT_SECONDS = 600.0
# What `prove` gives a claim, so that it accepts what is found.
_SECONDS_A_CLAIM = 60.0
_LONGEST_SCENARIO = 100_000


def synthesize(
    sketch: Sketch | Gadget,
    *,
    timeout: float = DEFAULT_SECONDS,
    tiles: Iterable[str] | None = None,
    station_trains: int | None = None,
    minimize: bool = False,
    rules: Rules | None = None,
) -> SynthesisResult:
    """Fill a sketch's holes and lay its designs, so that every claim is proved.

    `tiles` are the kinds that may be used, of "splitter", "painter", "arrival" and "departure".
    """
    problem = problem_for(as_sketch(sketch), tiles, station_trains, rules)
    return deque(results_so_far(problem, timeout, minimize), maxlen=1)[0]


def problem_for(
    sketch: Sketch, tiles: Iterable[str] | None, station_trains: int | None, rules: Rules | None
) -> Problem:
    check_sketch(sketch)
    if rules is not None:
        gadget = replace(sketch.gadget, rules=Rules(rules), rules_stated=True)
        sketch = replace(sketch, gadget=gadget)
    kinds = None if tiles is None else several(tiles)
    return Problem(sketch, stock_for(sketch, kinds, station_trains))


def results_so_far(
    problem: Problem, timeout: float, minimize: bool, show: Callable[[str], None] = lambda _: None
) -> Generator[SynthesisResult, None, None]:
    """Ever better results, of which the last is final. Closing it ends its worker processes."""
    if not 0 < timeout < math.inf:
        raise InputError("the timeout must be a number of seconds above 0")
    start = time.monotonic()
    with Searchers() as searchers:
        seconds = min(_SECONDS_A_CLAIM, timeout / 2)
        verifier = Verifier(Prover(searchers), seconds, start + timeout, show)
        with Race(verifier) as race:
            for result in _Task(problem, verifier, race).results(minimize):
                yield replace(result, seconds=time.monotonic() - start)


class _Task:
    def __init__(self, problem: Problem, verifier: Verifier, race: Race) -> None:
        self._problem, self._verifier, self._race = problem, verifier, race
        self._why_warned: str | None = None

    def results(self, minimize: bool) -> Iterator[SynthesisResult]:
        found = (None if self._problem.sketch.holes else self._as_it_stands()) or self._first()
        if not isinstance(found, Proved):
            yield found
            return
        result = self._found(found)
        yield from self._minimized(result) if minimize else [result]

    def _minimized(self, result: SynthesisResult) -> Iterator[SynthesisResult]:
        while result.tiles:
            yield (result := replace(result, minimal=False))
            smaller = self._problem.with_fewer_than(result.tiles or 0)
            outcome = self._race.settle(smaller)
            if isinstance(outcome, Proved):
                result = self._found(outcome)
                continue
            if isinstance(outcome, Unsettled):
                yield replace(result, reason=outcome.reason)
                return
            reason = f"none has fewer tiles, {self._scope()}"
            if outcome.doubts:
                # That proof leans on the wish for no warning. Say so only if it has to.
                hedged = f"{reason}, unless the prover warns that a claim says nothing of it"
                yield replace(result, minimal=True, reason=hedged)
                if not isinstance(self._race.settle(smaller.waiving(smaller.doubts)), Exhausted):
                    return
            result = replace(result, reason=reason)
            break
        yield replace(result, minimal=True)

    def _as_it_stands(self) -> Proved | SynthesisResult | None:
        """With no holes the prover has the answer, unless more rails could mend a design."""
        try:
            verdict = self._verifier.verify(self._problem.sketch.gadget)
        except TimeoutError:
            return self._result(SynthesisStatus.UNKNOWN, "the time ran out")
        if isinstance(verdict, Proved):
            return verdict
        if verdict.claim.promise is None:
            is_false = verdict.result.status in (ClaimStatus.REFUTED, ClaimStatus.VACUOUS)
            status = SynthesisStatus.IMPOSSIBLE if is_false else SynthesisStatus.UNKNOWN
            return self._result(status, f"it has no hole, and {verdict}")
        if refusal := excess(self._problem.sketch):
            reason = f"{verdict}; to search for other rails, it has {refusal}"
            return self._result(SynthesisStatus.UNKNOWN, reason)
        return None

    def _first(self) -> Proved | SynthesisResult:
        """A filling with warnings is the last resort, and gets as few as it can."""
        halfway = (time.monotonic() + self._verifier.deadline) / 2
        while True:
            outcome = self._race.settle(self._problem, halfway)
            if isinstance(outcome, Exhausted) and outcome.doubts:
                self._problem = self._problem.waiving([max(outcome.doubts)])
                self._why_warned = f"there is none without a warning, {self._scope()}"
            elif isinstance(outcome, Unsettled) and outcome.is_held_up:
                self._problem = self._problem.waiving(self._problem.doubts)
                self._why_warned = "none with fewer warnings was found in half the time"
            else:
                break
        if isinstance(outcome, Exhausted):
            what = "filling" if self._problem.sketch.holes else "design"
            reason = f"no {what} meets the claims at any horizon, {self._scope()}"
            return self._result(SynthesisStatus.IMPOSSIBLE, reason)
        if isinstance(outcome, Unsettled):
            return self._result(SynthesisStatus.UNKNOWN, outcome.reason)
        return outcome

    def _found(self, proved: Proved) -> SynthesisResult:
        gadget = proved.gadget
        runs = {s: run_scenario(gadget, s, max_steps=_LONGEST_SCENARIO) for s in gadget.scenarios}
        left_out = tuple(
            f"scenario `{scenario.name}` is left out, since it fails here: {run.problems[0]}"
            for scenario, run in runs.items()
            if run.problems
        )
        why_warned = self._why_warned if proved.warnings else None
        cells = (gadget.board[hole] for hole in self._problem.sketch.holes)
        return replace(
            self._result(SynthesisStatus.FOUND, None),
            gadget=replace(
                gadget, scenarios=tuple(s for s, run in runs.items() if not run.problems)
            ),
            tiles=sum(cell not in (None, Rock()) for cell in cells),
            warnings=proved.warnings,
            remarks=(*filter(None, [why_warned]), *proved.remarks, *left_out),
        )

    def _scope(self) -> str:
        """What a proof that nothing fits is about."""
        problem = self._problem
        limits = [f"with {problem.stock}"] if problem.sketch.holes else []
        if drawn := [f"`{name}`" for name, rails in problem.drawn_rails.items() if rails]:
            limits.append(f"keeping the rails that are drawn in {', '.join(drawn)}")
        return ", ".join(limits) or "on this board"

    def _result(self, status: SynthesisStatus, reason: str | None) -> SynthesisResult:
        return SynthesisResult(self._problem.sketch.gadget.name, status, reason=reason)
