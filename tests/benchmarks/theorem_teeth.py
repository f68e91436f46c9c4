"""Spoils a copy of the Lean development in one way at a time, and shows where it stops building.

make theorem && python -m tests.benchmarks.theorem_teeth [NAME ...]
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.helpers import ROOT

LAST_LINE = "\nend Trainyard\n"
# An edge holds one train, so the second of two that merge waits in its cell for a step.
KEEP_BOTH = """\
  { trains := fun side => move level state p side <|>
      (transits (level.cellAt p) (state p)).findSome? fun train =>
        let first := (transits (level.cellAt p) (state p)).find? (·.exit = train.exit)
        if train.entry = some side ∧ first.any (·.entry ≠ train.entry) then train.colour else none
"""
SPOILINGS = {
    "rock": [("Reduction/Gadgets", '"#.#.",', '"#...",')],
    "merge_keeps_both": [
        ("Rules/Encounters", "else mixed together", "else together.head?.map (·.colour)"),
        ("Rules/Step", "  { trains := move level state p\n", KEEP_BOTH),
    ],
    "station": [("Reduction/Layout", "min L.k L.rows", "min (L.k + 1) L.rows")],
    "gap": [("Theorems", "  solvable_of_satisfiable\n", "  sorry\n")],
    "assumption": [("Theorems", LAST_LINE, f"\naxiom anything : False\n{LAST_LINE}")],
}


def first_error(name):
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "spec" / "lean"
        shutil.copytree(ROOT / "spec" / "lean", copy)
        (Path(folder) / ".lean").symlink_to(ROOT / ".lean")
        for module, old, new in SPOILINGS[name]:
            path = copy / "Trainyard" / f"{module}.lean"
            text = path.read_text()
            assert text.count(old) == 1, (module, old)
            path.write_text(text.replace(old, new))
        built = subprocess.run([copy / "build.sh"], capture_output=True, encoding="utf-8")
    return re.search(r".*error.*", built.stdout + built.stderr)[0] if built.returncode else None


if __name__ == "__main__":
    survivors = 0
    for name in sys.argv[1:] or SPOILINGS:
        error = first_error(name)
        survivors += error is None
        print(f"{name}: {error or 'STILL BUILDS'}", flush=True)
    sys.exit(1 if survivors else 0)
