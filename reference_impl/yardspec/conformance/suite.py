"""The suite as Python functions."""

import os
from collections.abc import Iterable, Sequence

from yardspec.conformance.case import Case
from yardspec.conformance.diagnosis.bugs import Bug
from yardspec.conformance.examination import Examination
from yardspec.conformance.explaining import explain
from yardspec.conformance.frames import Frame
from yardspec.conformance.judging import CaseResult, Standard
from yardspec.conformance.protocol import CaseOutcome
from yardspec.conformance.selection import select
from yardspec.conformance.subjects import Subject
from yardspec.model import Rules
from yardspec.support.text import plural


def cases(
    rules: Rules | None = None,
    *,
    strict: bool = False,
    unspecified: bool = False,
    files: Iterable[str | os.PathLike[str]] = (),
    shipped: bool = True,
    only: Sequence[str] = (),
    skip: Sequence[str] = (),
    size: tuple[int, int] | None = None,
    game_limits: bool = False,
) -> list[Case]:
    """The shipped cases, then the levels of `files`, by default under the game's rules.

    A pattern of `only` or `skip` is a part of a name, or a whole name with `*` and `?` in it.
    `strict` adds the cases in which only a strict comparison can find a fault.
    With a `size`, every board has that width and height, and those that cannot are left out.
    `game_limits` leaves out what the game cannot hold.
    """
    return select(
        rules,
        Frame.asked_for(size, game_limits),
        strict=strict,
        unspecified=unspecified,
        files=files,
        shipped=shipped,
        only=only,
        skip=skip,
    ).cases


def check_engine(
    engine: Subject,
    suite: Iterable[Case] | None = None,
    *,
    strict: bool = False,
    timeout: float | None = None,
    step_offset: int = 0,
    diagnose: bool = True,
) -> list[CaseResult]:
    """Run cases, by default the shipped ones, on a command or a function from request to answer.

    If any fails, the engine is asked further boards, to give each failure its `bug` and `blamed`.
    """
    return _examined(engine, suite, Standard(strict, step_offset), timeout, diagnose).results


def find_bugs(
    engine: Subject,
    suite: Iterable[Case] | None = None,
    *,
    strict: bool = False,
    timeout: float | None = None,
    step_offset: int = 0,
) -> list[Bug]:
    """Run cases as `check_engine` does, and give the causes of the failures."""
    return _examined(engine, suite, Standard(strict, step_offset), timeout).bugs


def assert_conforms(
    engine: Subject,
    suite: Iterable[Case] | None = None,
    *,
    strict: bool = False,
    step_offset: int = 0,
) -> None:
    """For pytest: raise an `AssertionError` that explains each bug."""
    __tracebackhide__ = True
    examined = _examined(engine, suite, Standard(strict, step_offset))
    results, bugs = examined.results, examined.bugs
    if bugs:
        failures = sum(result.is_failure for result in results)
        heading = f"{plural(len(bugs), 'bug')}: {failures} of {len(results)} cases fail"
        raise AssertionError("\n\n".join([heading, *map(explain, bugs)]))
    if not any(result.outcome is CaseOutcome.PASSED for result in results):
        raise AssertionError("the engine answered no case")


def _examined(
    engine: Subject,
    suite: Iterable[Case] | None,
    standard: Standard,
    timeout: float | None = None,
    diagnose: bool = True,
) -> Examination:
    plan = cases(strict=standard.strict) if suite is None else list(suite)
    examination = Examination(plan, standard)
    examination.run(engine, timeout, diagnose=diagnose)
    return examination
