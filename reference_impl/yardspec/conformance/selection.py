"""Choosing cases, and keeping count of those that are not run."""

import os
import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase

from yardspec.conformance.case import Case, case_of
from yardspec.conformance.catalogue import shipped_cases
from yardspec.conformance.catalogue.redrawing import redrawn
from yardspec.conformance.frames import Frame
from yardspec.formats.loading import load
from yardspec.model import Level, Rules, Verdict
from yardspec.support.arguments import several
from yardspec.support.errors import InputError, Place
from yardspec.support.text import plural

_LONGEST_USER_RUN = 100_000
_NAMES_SHOWN = 3


@dataclass(frozen=True)
class Selection:
    cases: list[Case] = field(default_factory=list)
    unfit: list[tuple[Case, str]] = field(default_factory=list)
    """Those that the frame cannot hold, with the reason."""
    left_out: list[tuple[Case, str]] = field(default_factory=list)
    """Those of the user's own that were not chosen, with the reason."""

    def left_out_lines(self) -> Iterator[str]:
        for reason in dict.fromkeys(reason for _, reason in self.left_out):
            names = [case.name for case, why in self.left_out if why == reason]
            shown = ", ".join(names[:_NAMES_SHOWN] + ["…"] * (len(names) > _NAMES_SHOWN))
            yield f"left out {plural(len(names), 'case')} of yours ({shown}): {reason}"


def select(
    rules: Rules | None,
    frame: Frame,
    *,
    strict: bool = False,
    unspecified: bool = False,
    files: Iterable[str | os.PathLike[str]] = (),
    shipped: bool = True,
    only: Sequence[str] = (),
    skip: Sequence[str] = (),
) -> Selection:
    only, skip = several(only), several(skip)
    found = list(shipped_cases(Rules(rules or Rules.GAME))) if shipped else []
    found += _renamed([case for f in several(files) for case in _cases_in(f, rules)], found)
    for pattern in only:
        if not any(_matches(case.name, [pattern]) for case in found):
            raise InputError(f"no case matches {pattern!r}; `yardspec test --list` names them all")

    def reason_to_leave_out(case: Case) -> str | None:
        if only and not _matches(case.name, only):
            return "not chosen by --only"
        if _matches(case.name, skip):
            return "named by --skip"
        if case.unspecified and not unspecified:
            return "unspecified, so a faithful engine may differ; --unspecified runs such cases"
        if case.expected.verdict is Verdict.UNDECIDED and not strict:
            return "only --strict compares the step limit"
        return None

    selection = Selection()
    for case in found:
        is_shipped = case.rule is not None
        if (reason := reason_to_leave_out(case)) is not None:
            selection.left_out.extend([] if is_shipped else [(case, reason)])
            continue
        if is_shipped and frame.size is not None:
            case = redrawn(case, frame.size)
        if (reason := frame.objection(case.board)) is not None:
            selection.unfit.append((case, reason))
        else:
            corner = zlib.crc32(case.name.encode()) if is_shipped else 0
            selection.cases.append(frame.padded(case, corner))
    return selection


def _renamed(own: list[Case], shipped: list[Case]) -> Iterator[Case]:
    names = {case.name for case in shipped}
    for case in own:
        name, copies = case.name, 1
        while name in names:
            copies += 1
            name = f"{case.name}/{copies}"
        names.add(name)
        yield replace(case, name=name)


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
