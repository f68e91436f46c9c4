"""What a column's heading says that it holds."""

import re
from enum import Enum, auto


class Holds(Enum):
    CODE = auto()
    PUZZLE = auto()
    SOLUTION = auto()
    RAILS = auto()
    """Solutions, or something about them."""
    NAME = auto()
    LEVEL = auto()
    """A name, a number or a code."""
    ID = auto()
    OTHER = auto()
    """A usual heading, of a column that is not read."""


CODE_HEADINGS = (Holds.CODE, Holds.PUZZLE)

_WORDS = {
    Holds.CODE: "code codes string blueprint encoding",
    Holds.PUZZLE: "puzzle puzzles board layout",
    Holds.SOLUTION: "solution solutions sol",
    Holds.RAILS: "rails track tracks answer attempt submission",
    Holds.NAME: "name title",
    Holds.LEVEL: "slug label level levels key",
    Holds.ID: "id index number no nr #",
    Holds.OTHER: "description difficulty wrenches steps author notes comment",
}
_BY_WORD = {word: holds for holds, words in _WORDS.items() for word in words.split()}
_FILLERS = frozenset({"string", "str", "code", "text", "data", "value"})
_COUNTS_AND_FLAGS = frozenset({"has", "is", "n", "no", "num", "number", "count", "total"})
# Whose name a column may hold, if it is to be the level's.
_OWNERS = frozenset({"level", "puzzle", "board", "display", "full", "short", "case", "test"})


def holds(heading: str) -> Holds | None:
    """By its last word that says something: `exampleSolutionString` holds solutions."""
    # Without a unit, or the alias of a database's table.
    bare = re.sub(r"\(.*\)|\[.*\]|^[a-z]\d?\.", "", heading)
    words = re.findall(r"[a-z]+|#", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).lower())
    if len(words) == 1 and (glued := re.fullmatch(r"(puzzle|solution|level)(\w{2,})", words[0])):
        words = list(glued.groups())
    if len(words) > 1 and words[-1] in _FILLERS:
        if _BY_WORD.get(words[-2]) not in (Holds.PUZZLE, Holds.SOLUTION, Holds.NAME):
            return Holds.CODE
        words.pop()
    found = _BY_WORD.get(words[-1]) if words else None
    if found and len(words) > 1:
        is_anothers = found in (Holds.NAME, Holds.LEVEL, Holds.ID) and words[-2] not in _OWNERS
        if is_anothers or words[0] in _COUNTS_AND_FLAGS:
            return Holds.OTHER
    return found
