"""Searching for boards on which an engine is wrong."""

import contextlib
import math
import secrets
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import count

import hypothesis
from hypothesis import strategies as st

from yardspec.conformance import strategies
from yardspec.conformance.case import Case
from yardspec.conformance.diagnosis.bugs import Bug
from yardspec.conformance.diagnosis.diagnosing import Diagnosis
from yardspec.conformance.diagnosis.inquiry import simplicity
from yardspec.conformance.diagnosis.probing import Prober
from yardspec.conformance.frames import GAME_SIZE, Frame, Size, cropped
from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.mixture import any_board
from yardspec.conformance.judging import CaseResult, Standard
from yardspec.conformance.protocol import Answer, CaseOutcome
from yardspec.conformance.selection import select
from yardspec.conformance.subjects import Subject, questioning
from yardspec.formats.codes import to_code
from yardspec.model import Board, Rules, Verdict

_LONGEST_RUN = 200
_EXAMPLES_PER_ROUND = 40
_SEEDED_BOARDS_PER_EXAMPLE = 16
# A failure that is found in the last moment is still looked into.
_GRACE_SECONDS = 5.0


@dataclass(frozen=True)
class FuzzResult:
    seed: int
    boards: int = 0
    """How many the engine was judged on, not counting those of the diagnosis."""
    wins: int = 0
    unsupported: int = 0
    failure: CaseResult | None = None
    """The smallest failing case found. Its `case.level` can be saved."""
    interrupted: bool = False
    bugs: tuple[Bug, ...] = ()
    """From the one with the smallest board, which is `failure`."""
    avoided: int = 0
    """How many boards were not sent, since a known bug would strike on them."""


def fuzz(
    engine: Subject | None = None,
    rules: Rules | None = None,
    *,
    seed: int | None = None,
    seconds: float = 60,
    boards: int | None = None,
    patience: int = 2000,
    strict: bool = False,
    unspecified: bool = False,
    step_offset: int = 0,
    size: tuple[int, int] | None = None,
    game_limits: bool = False,
    timeout: float | None = None,
    progress: Callable[[FuzzResult], None] | None = None,
) -> FuzzResult:
    """Try boards until `seconds` pass or `boards` have been tried, and diagnose those that fail.

    Once there is a bug, the search also ends after `patience` boards with no new one.
    With no `engine`, hold the fast engine to the reference: state by state, and by default under
    both rule sets. Ctrl-C ends the search, and the result says so.
    """
    result = FuzzResult(secrets.randbelow(10**6) if seed is None else seed)
    frame, standard = Frame.asked_for(size, game_limits), Standard(strict, step_offset)
    check: Callable[[Case], CaseResult]
    with contextlib.ExitStack() as stack:
        if engine is None:
            from yardspec.engines import fast

            fast.warm_up()
            rule_sets = list(Rules) if rules is None else [Rules(rules)]
            check, unspecified = _judge_the_fast_engine, True
        else:
            rule_sets = [Rules(rules or Rules.GAME)]
            check = partial(standard.judge, stack.enter_context(questioning(engine, timeout)))
        deadline = time.monotonic() + seconds + _GRACE_SECONDS
        prober = Prober(check, frame, unspecified, lambda: deadline - time.monotonic())
        search = _Search(prober, standard, result, progress or (lambda _: None))
        try:
            search.run(_drawn(result.seed, rule_sets, frame.size), boards or math.inf, patience)
        except KeyboardInterrupt:
            return replace(search.result, interrupted=True)
    return search.result


@dataclass
class _Search:
    prober: Prober
    standard: Standard
    result: FuzzResult
    progress: Callable[[FuzzResult], None]
    _diagnosis: Diagnosis | None = None

    def run(self, drawn: Iterator[tuple[Board, Rules]], most_boards: float, patience: int) -> None:
        last, name = math.inf, f"fuzz_{abs(self.result.seed)}"
        for number, (board, rules) in enumerate(drawn):
            if self.prober.frame.objection(board):
                board = cropped(board)
            case = self.prober.case(name, board, rules, _LONGEST_RUN, corner=number)
            if case is not None and self._shows_a_new_bug(case):
                last = number + patience
            if number % 32 == 0:
                self.progress(self.result)
            tried = self.result.boards + self.result.unsupported + self.result.avoided
            out_of_time = self.prober.seconds_left() < _GRACE_SECONDS
            if out_of_time or number >= last or tried >= most_boards or self._is_hopeless():
                break
        self._note_bugs()

    def _shows_a_new_bug(self, case: Case) -> bool:
        diagnosis = self._diagnosis
        if diagnosis is not None and diagnosis.foresees_failure(case):
            self.result = replace(self.result, avoided=self.result.avoided + 1)
            return False
        checked = self.prober.check(case)
        self._count(checked)
        if diagnosis is None and checked.is_failure:
            # It is reported as it is, should the diagnosis be interrupted.
            self.result = replace(self.result, failure=checked)
            self.progress(self.result)
            suite = select(case.rules, self.prober.frame, strict=self.standard.strict).cases
            self._diagnosis = Diagnosis(self.prober, self.standard, [checked], suite)
        elif diagnosis is None or not diagnosis.add(checked):
            return False
        self._note_bugs()
        return True

    def _is_hopeless(self) -> bool:
        return self._diagnosis is not None and self._diagnosis.is_silent

    def _count(self, checked: CaseResult) -> None:
        result = self.result
        if checked.outcome is CaseOutcome.UNSUPPORTED:
            self.result = replace(result, unsupported=result.unsupported + 1)
        else:
            won = checked.case.expected.verdict is Verdict.WON
            self.result = replace(result, boards=result.boards + 1, wins=result.wins + won)

    def _note_bugs(self) -> None:
        if self._diagnosis is not None:
            found = self._diagnosis.bugs(self._diagnosis.results)
            found.sort(key=lambda bug: simplicity(bug.smallest))
            stem = f"fuzz_{abs(self.result.seed)}"
            bugs = tuple(
                bug.numbered(number, stem if number == 1 else f"{stem}_bug_{number}")
                for number, bug in enumerate(found, start=1)
            )
            self.result = replace(self.result, bugs=bugs, failure=bugs[0].smallest)


def _drawn(
    seed: int, rule_sets: Sequence[Rules], size: Size | None
) -> Iterator[tuple[Board, Rules]]:
    """Hypothesis favours small and odd boards. With each it draws a seed for some cheaper ones."""
    # Few boards that grow freely would fit a size below the game's.
    room = size if size is not None and min(size) < min(GAME_SIZE) else None
    for number in count():
        rules = rule_sets[number % len(rule_sets)]
        for board, dice_seed in _examples(f"{seed}/{number}", rules):
            yield board, rules
            dice = Dice.seeded(f"{seed}/{number}/{dice_seed}/{to_code(board)}")
            for _ in range(_SEEDED_BOARDS_PER_EXAMPLE):
                yield any_board(dice, rules, room), rules


def _examples(seed: str, rules: Rules) -> list[tuple[Board, int]]:
    examples = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=_EXAMPLES_PER_ROUND,
        phases=[hypothesis.Phase.generate],
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategies.boards(rules), st.integers(0, 255))
    def collect(board: Board, dice_seed: int) -> None:
        examples.append((board, dice_seed))

    collect()
    return examples


def _judge_the_fast_engine(case: Case) -> CaseResult:
    from yardspec.conformance.differential import compare_engines
    from yardspec.engines import fast

    _, difference = compare_engines(case.board, case.rules, case.max_steps)
    if difference is None:
        return CaseResult(case, CaseOutcome.PASSED)
    answer = Answer(*fast.run(case.board, case.rules, case.max_steps))
    return CaseResult(case, CaseOutcome.FAILED, answer, difference)
