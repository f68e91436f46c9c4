"""What tests of every part share."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
OFFICIAL = Path(os.environ.get("YARDSPEC_LEVELS", ROOT.parent / "shared" / "levels"))

needs_official_levels = pytest.mark.skipif(
    not (OFFICIAL / "official.csv").exists(),
    reason="the game's levels are not redistributed; see docs/benchmarks.md for where to get them",
)


def yardspec(*arguments, **options):
    """Run the real command in a process of its own."""
    command = [sys.executable, "-m", "yardspec", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)


def json_lines(finished):
    return [json.loads(line) for line in finished.stdout.splitlines()]
