"""A list of the cases that an engine is known to fail: a name or a pattern a line."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from yardspec.conformance.judging import CaseResult
from yardspec.conformance.protocol import CaseOutcome
from yardspec.formats.decoding import read_text, tidy
from yardspec.support.files import write_atomically

_COMMENT = re.compile(r"(^|\s)(#|//).*")
_HEADING = "# Cases that the engine is known to fail, for `yardspec test --known-failures`."


@dataclass(frozen=True)
class KnownFailures:
    names: frozenset[str] = frozenset()
    patterns: tuple[str, ...] = ()

    @staticmethod
    def read(path: str | os.PathLike[str]) -> "KnownFailures":
        return _listed_in(_lines_of(path))

    def __contains__(self, name: object) -> bool:
        return name in self.names or any(fnmatchcase(str(name), p) for p in self.patterns)


def save_known_failures(path: str, results: Sequence[CaseResult]) -> None:
    """Add the cases that failed and drop those that passed. Any other line of the file stays."""
    passed = {result.case.name for result in results if result.outcome is CaseOutcome.PASSED}
    lines = _lines_of(path) if os.path.isfile(path) else [_HEADING]  # noqa: PTH113
    kept = [line for line in lines if _entry(line) not in passed]
    known = _listed_in(kept)
    new = [r.case.name for r in results if r.is_failure and r.case.name not in known]
    write_atomically(path, "".join(f"{line}\n" for line in kept + new))


def _lines_of(path: str | os.PathLike[str]) -> list[str]:
    return tidy(read_text(path)).splitlines()


def _entry(line: str) -> str:
    return _COMMENT.sub("", line).strip()


def _listed_in(lines: Iterable[str]) -> KnownFailures:
    entries = [entry for line in lines if (entry := _entry(line))]
    return KnownFailures(frozenset(entries), tuple(e for e in entries if "*" in e or "?" in e))
