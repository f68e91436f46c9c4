"""Searching for a board on which an engine is wrong."""

import contextlib
import math
import secrets
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

import hypothesis
from hypothesis import strategies as st

from yardspec.conformance import strategies
from yardspec.conformance.case import Case, case_of
from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.mixture import any_board
from yardspec.conformance.judging import CaseResult, judge
from yardspec.conformance.protocol import Answer, CaseOutcome
from yardspec.conformance.shrinking import cells_in_use, complexity, shrink
from yardspec.conformance.subjects import Subject, questioning
from yardspec.formats.codes import to_code
from yardspec.model import Board, Rules, Verdict
from yardspec.support.errors import InputError

_LONGEST_RUN = 200
_EXAMPLES_PER_ROUND = 40
_SEEDED_BOARDS_PER_EXAMPLE = 16
# While the best board has more cells than this, the search goes on for a few more failures.
_READABLE_CELLS = 10
_MOST_SHRINKS = 5
_MORE_BOARDS = 2000
# A failure that is found in the last moment is still shrunk.
_GRACE_SECONDS = 3.0


@dataclass(frozen=True)
class FuzzResult:
    seed: int
    boards: int = 0
    """How many the engine was judged on, not counting those tried in shrinking."""
    wins: int = 0
    unsupported: int = 0
    failure: CaseResult | None = None
    """The smallest failing case found. Its `case.level` can be saved."""
    interrupted: bool = False


def fuzz(
    engine: Subject | None = None,
    rules: Rules | None = None,
    *,
    seed: int | None = None,
    seconds: float = 60,
    boards: int | None = None,
    strict: bool = False,
    unspecified: bool = False,
    timeout: float | None = None,
    progress: Callable[[FuzzResult], None] | None = None,
) -> FuzzResult:
    """Try boards until the engine fails on one, `seconds` pass, or `boards` have been tried.

    With no `engine`, hold the fast engine to the reference: state by state, and by default under
    both rule sets. Ctrl-C ends the search, and the result says so.
    """
    result = FuzzResult(secrets.randbelow(10**6) if seed is None else seed)
    if engine is None:
        from yardspec.engines import fast

        fast.warm_up()
    deadline = time.monotonic() + seconds
    with contextlib.ExitStack() as stack:
        if engine is None:
            rule_sets = list(Rules) if rules is None else [Rules(rules)]
            search = _Search(_judge_the_fast_engine, True, deadline, result)
        else:
            ask = stack.enter_context(questioning(engine, timeout))
            rule_sets = [Rules(rules or Rules.GAME)]
            search = _Search(lambda case: judge(ask, case, strict), unspecified, deadline, result)
        try:
            search.run(_drawn(result.seed, rule_sets), boards or math.inf, progress)
        except KeyboardInterrupt:
            return replace(search.result, interrupted=True)
    return search.result


class _OutOfTimeError(Exception):
    pass


@dataclass
class _Search:
    check: Callable[[Case], CaseResult]
    unspecified: bool
    deadline: float
    result: FuzzResult

    def run(
        self,
        drawn: Iterator[tuple[Board, Rules]],
        most_boards: float,
        progress: Callable[[FuzzResult], None] | None,
    ) -> None:
        shrinks = 0
        for board, rules in drawn:
            checked = self._try(board, rules)
            if checked is not None:
                self._count(checked)
            if checked is not None and checked.is_failure:
                smallest = self._shrink(checked, progress)
                shrinks += 1
                most_boards = min(most_boards, self.result.boards + _MORE_BOARDS)
                if cells_in_use(smallest) <= _READABLE_CELLS or shrinks == _MOST_SHRINKS:
                    return
            if progress is not None and self.result.boards % 32 == 0:
                progress(self.result)
            tried = self.result.boards + self.result.unsupported
            if tried >= most_boards or time.monotonic() > self.deadline:
                return

    def _try(self, board: Board, rules: Rules) -> CaseResult | None:
        """`None` for a board that would not be fair."""
        case = case_of(f"fuzz_{abs(self.result.seed)}", board, rules, _LONGEST_RUN)
        too_long = case.expected.verdict is Verdict.UNDECIDED
        return None if too_long or (case.unspecified and not self.unspecified) else self.check(case)

    def _count(self, checked: CaseResult) -> None:
        result = self.result
        if checked.outcome is CaseOutcome.UNSUPPORTED:
            self.result = replace(result, unsupported=result.unsupported + 1)
        else:
            won = checked.case.expected.verdict is Verdict.WON
            self.result = replace(result, boards=result.boards + 1, wins=result.wins + won)

    def _keep_if_smallest(self, failure: CaseResult) -> Board:
        best = self.result.failure
        if best is None or complexity(failure.case.board) < complexity(best.case.board):
            self.result = replace(self.result, failure=failure)
            best = failure
        return best.case.board

    def _shrink(self, first: CaseResult, progress: Callable[[FuzzResult], None] | None) -> Board:
        smallest = self._keep_if_smallest(first)

        def fails(board: Board) -> bool:
            nonlocal smallest
            if time.monotonic() > self.deadline + _GRACE_SECONDS:
                raise _OutOfTimeError
            checked = self._try(board, first.case.rules) if _has_a_code(board) else None
            if checked is None or checked.outcome is not first.outcome:
                return False
            smallest = self._keep_if_smallest(checked)
            if progress is not None:
                progress(self.result)
            return True

        with contextlib.suppress(_OutOfTimeError):
            shrink(first.case.board, first.case.rules, fails)
        return smallest


def _has_a_code(board: Board) -> bool:
    try:
        to_code(board)
    except InputError:
        return False
    return True


def _drawn(seed: int, rule_sets: Sequence[Rules]) -> Iterator[tuple[Board, Rules]]:
    """Hypothesis favours small and odd boards. With each it draws a seed for some cheaper ones."""
    for number in count():
        rules = rule_sets[number % len(rule_sets)]
        for board, dice_seed in _examples(f"{seed}/{number}", rules):
            yield board, rules
            dice = Dice.seeded(f"{seed}/{number}/{dice_seed}/{to_code(board)}")
            for _ in range(_SEEDED_BOARDS_PER_EXAMPLE):
                yield any_board(dice, rules), rules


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
