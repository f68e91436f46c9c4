"""Choosing cases, and running them on an engine."""

import os
from collections.abc import Generator, Iterable, Sequence
from dataclasses import replace
from fnmatch import fnmatchcase

from yardspec.conformance.case import Case, case_of
from yardspec.conformance.catalogue import shipped_cases
from yardspec.conformance.explaining import explain, summarise
from yardspec.conformance.judging import CaseResult, judge
from yardspec.conformance.protocol import CaseOutcome
from yardspec.conformance.subjects import Subject, questioning
from yardspec.formats.loading import load
from yardspec.model import Level, Rules, Verdict
from yardspec.support.arguments import several
from yardspec.support.errors import InputError, Place

_LONGEST_USER_RUN = 100_000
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
) -> list[Case]:
    """The shipped cases, then the levels of `files`, by default under the game's rules.

    A pattern of `only` or `skip` is a part of a name, or a whole name with `*` and `?` in it.
    `strict` adds the cases in which only a strict comparison can find a fault.
    """
    only, skip = several(only), several(skip)
    found = list(shipped_cases(Rules(rules or Rules.GAME))) if shipped else []
    names = {case.name for case in found}
    for file in several(files):
        for case in _cases_in(file, rules):
            name, copies = case.name, 1
            while name in names:
                copies += 1
                name = f"{case.name}/{copies}"
            names.add(name)
            found.append(replace(case, name=name))
    for pattern in only:
        if not any(_matches(name, [pattern]) for name in names):
            raise InputError(f"no case matches {pattern!r}; `yardspec test --list` names them all")
    return [
        case
        for case in found
        if (unspecified or not case.unspecified)
        and (strict or case.expected.verdict is not Verdict.UNDECIDED)
        and (not only or _matches(case.name, only))
        and not _matches(case.name, skip)
    ]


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


def _matches(name: str, patterns: Sequence[str]) -> bool:
    return any(pattern in name or fnmatchcase(name, pattern) for pattern in patterns)


def _cases_in(file: str | os.PathLike[str], rules: Rules | None) -> list[Case]:
    place = Place(os.fspath(file))
    levels = [item for item in load(file) if isinstance(item, Level)]
    if not levels:
        raise InputError("there is no level in it to use as a case", place)
    return [_user_case(level, rules, place) for level in levels]


def _user_case(level: Level, rules: Rules | None, place: Place) -> Case:
    chosen = Rules(rules or (level.rules if level.rules_stated else Rules.GAME))
    case = case_of(level.name, level.board, chosen, _LONGEST_USER_RUN)
    if case.expected.verdict is Verdict.UNDECIDED:
        raise InputError(f"{level.name} runs for over {_LONGEST_USER_RUN:,} steps", place)
    if level.expect is not None and not level.expect.is_met_by(case.expected):
        # It may have been written for its own rules, which are not the ones under test.
        own = case_of(level.name, level.board, level.rules, _LONGEST_USER_RUN).expected
        if not level.expect.is_met_by(own):
            cause = (
                f"{level.name} does not meet its `expect` line: {own.verdict} at step {own.steps}"
            )
            raise InputError(cause, place)
    return case
