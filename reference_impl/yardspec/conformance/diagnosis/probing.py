"""Putting boards of our own making to the engine, within a budget."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from yardspec.conformance.case import Case, case_of
from yardspec.conformance.frames import Frame
from yardspec.conformance.judging import CaseResult
from yardspec.formats.codes import to_code
from yardspec.model import Board, Rules, Verdict
from yardspec.support.errors import InputError


class OutOfBudgetError(Exception):
    pass


@dataclass
class Prober:
    check: Callable[[Case], CaseResult]
    frame: Frame
    unspecified: bool
    seconds_left: Callable[[], float]
    _reserved: float = 0

    def case(
        self, name: str, board: Board, rules: Rules, max_steps: int, corner: int = 0
    ) -> Case | None:
        """`None` for a board that would not be fair, or that runs for too long."""
        if self.frame.objection(board) is not None or not _has_a_code(board):
            return None
        case = case_of(name, board, rules, max_steps)
        if case.expected.verdict is Verdict.UNDECIDED or (
            case.unspecified and not self.unspecified
        ):
            return None
        return self.frame.padded(case, corner)

    def ask(self, case: Case) -> CaseResult:
        if self.seconds_left() <= self._reserved:
            raise OutOfBudgetError
        return self.check(case)

    @contextmanager
    def share(self, fraction: float) -> Iterator[None]:
        """Within it, only so much of the time that is left may be spent."""
        self._reserved = max(0, (1 - fraction) * self.seconds_left())
        try:
            yield
        finally:
            self._reserved = 0


def _has_a_code(board: Board) -> bool:
    try:
        to_code(board)
    except InputError:
        return False
    return True
