"""Draw the manual's pictures again, with the product's own commands.

Run it as `python docs/pictures/redraw.py [FOLDER]`. A test holds that the pictures are current.
"""

import sys
from contextlib import redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

from yardspec.cli.app import app
from yardspec.formats.library import shipped_gadgets
from yardspec.formats.loading import load
from yardspec.formats.yard.printer import to_yard

HERE = Path(__file__).parent
SPEC = HERE.parent.parent / "spec"
LEVELS = (
    "first_lesson", "fresh_paint", "sorting_office", "mind_the_crossing", "fashionably_late",
    "prism", "passing_glance", "chasing_tails", "odd_one_out", "dye_works",
    "compound_interest", "grand_junction", "colour_wheel",
)  # fmt: skip


def yardspec(*arguments: object) -> None:
    if status := app(list(map(str, arguments)), standalone_mode=False):
        sys.exit(status)


def redraw(folder: Path, scratch: Path) -> None:
    def show(source: Path, picture: str, *flags: object) -> None:
        yardspec("show", source, *flags, "-o", folder / f"{picture}.svg")

    files = {item.name: path for path in SPEC.glob("gadgets/*.yard") for item in load(path)}
    for gadget in shipped_gadgets():
        show(files[gadget.name], gadget.name, "--name", gadget.name)
    show(files["cross_satisfy"], "scenario", "--scenario", "copied", "--step", 8)
    show(HERE / "tiles.yard", "tiles")

    levels = [level for name in LEVELS for level in load(SPEC / "levels" / f"{name}.yard")]
    (scratch / "levels.yard").write_text(to_yard(levels), encoding="utf-8")
    show(scratch / "levels.yard", "levels", "--no-rails")

    reduction = scratch / "reduction.yard"
    with reduction.open("w", encoding="utf-8") as file, redirect_stdout(file):
        yardspec("reduce", "a|c|d a|e b|d a|d|e", "-k", 3, "--solve")
    show(reduction, "reduction")
    show(SPEC / "levels" / "dye_works.yard", "running", "--step", 6)


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        redraw(Path(sys.argv[1]) if sys.argv[1:] else HERE, Path(temporary))
