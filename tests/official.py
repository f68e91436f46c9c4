"""The game's levels, which are not redistributed. docs/benchmarks.md says where to get them."""

import csv
import os
from pathlib import Path

import pytest

from tests.helpers import ROOT

TABLE = Path(os.environ.get("YARDSPEC_LEVELS", ROOT.parent / "shared" / "levels" / "official.csv"))
_MISSING = "the game's levels are not redistributed; see docs/benchmarks.md for where to get them"

needs_official_levels = pytest.mark.skipif(not TABLE.is_file(), reason=_MISSING)


def official_rows():
    if not TABLE.is_file():
        raise SystemExit(_MISSING)
    with TABLE.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def official_codes():
    """A list of codes: each level, with a player's solution."""
    return "".join(
        f"{row['level_slug']} {row['puzzle_string']}_{row['example_solution_string']}\n"
        for row in official_rows()
    )
