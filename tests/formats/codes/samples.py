"""Codes to fill lists and tables with."""

from functools import cache

from tests.helpers import ROOT
from yardspec.formats.codes import ALPHABET, to_code
from yardspec.formats.loading import load


@cache
def solved_codes():
    paths = sorted((ROOT / "spec" / "levels").glob("*.yard"))
    return [to_code(level.board) for path in paths for level in load(path)]


def spoiled(code, dice):
    """With a character changed, added or dropped. It may still be a code."""
    at = dice.randrange(len(code))
    return code[:at] + dice.choice(["", *ALPHABET]) + code[at + dice.randrange(2) :]
