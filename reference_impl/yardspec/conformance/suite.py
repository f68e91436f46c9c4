"""Choosing cases, and running them on an engine."""

import os
from collections.abc import Generator, Iterable, Sequence

from yardspec.conformance.case import Case
from yardspec.conformance.explaining import explain, summarise
from yardspec.conformance.frames import Frame
from yardspec.conformance.judging import CaseResult, judge
from yardspec.conformance.protocol import CaseOutcome
from yardspec.conformance.selection import select
from yardspec.conformance.subjects import Subject, questioning
from yardspec.model import Rules

# An engine that has never answered is given up after so many tries. A hang counts for five.
_TRIES = 10
_FAILURES_LISTED = 10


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
) -> list[CaseResult]:
    """Run cases, by default the shipped ones, on a command or a function from request to answer."""
    chosen = cases(strict=strict) if suite is None else suite
    return list(results(engine, chosen, strict, timeout))


def results(
    engine: Subject, suite: Iterable[Case], strict: bool, timeout: float | None
) -> Generator[CaseResult, None, None]:
    tries, has_answered = _TRIES, callable(engine)
    plan = list(suite)
    with questioning(engine, timeout, plan) as ask:
        for case in plan:
            if tries <= 0 and not has_answered:
                yield CaseResult(case, CaseOutcome.NOT_RUN, message="the engine never answered")
                continue
            result = judge(ask, case, strict)
            has_answered |= result.answer is not None or result.outcome is CaseOutcome.UNSUPPORTED
            tries -= 5 if result.outcome is CaseOutcome.ENGINE_HUNG else 1
            yield result


def assert_conforms(
    engine: Subject, suite: Iterable[Case] | None = None, *, strict: bool = False
) -> None:
    """For pytest: raise an `AssertionError` that explains the first failure and lists the next."""
    __tracebackhide__ = True
    checked = check_engine(engine, suite, strict=strict)
    failures = [result for result in checked if result.is_failure]
    if failures:
        listed = [f"{r.case.name}: {summarise(r)}" for r in failures[1:_FAILURES_LISTED]]
        heading = f"{len(failures)} of {len(checked)} cases fail"
        raise AssertionError("\n".join([heading, explain(failures[0]), *listed]))
    if not any(result.outcome is CaseOutcome.PASSED for result in checked):
        raise AssertionError("the engine answered no case")
