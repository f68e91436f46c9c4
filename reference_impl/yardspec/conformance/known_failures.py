"""A list of the cases that an engine is known to fail: a name or a pattern a line."""

import os
import re
from collections.abc import Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase

from yardspec.formats.decoding import read_text, tidy

_COMMENT = re.compile(r"(^|\s)(#|//).*")


@dataclass(frozen=True)
class KnownFailures:
    names: frozenset[str] = frozenset()
    patterns: tuple[str, ...] = ()

    @staticmethod
    def read(path: str | os.PathLike[str]) -> "KnownFailures":
        lines = [_COMMENT.sub("", line).strip() for line in tidy(read_text(path)).splitlines()]
        patterns = tuple(line for line in lines if "*" in line or "?" in line)
        return KnownFailures(frozenset(filter(None, lines)), patterns)

    def __contains__(self, name: object) -> bool:
        return name in self.names or any(fnmatchcase(str(name), p) for p in self.patterns)


def known_failures_text(names: Iterable[str]) -> str:
    lines = ["# Cases that the engine is known to fail, for `yardspec test --known-failures`."]
    return "\n".join([*lines, *names]) + "\n"
