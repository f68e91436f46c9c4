"""Takes the picture of the workbench: `python -m docs.workbench.screenshot`, with Chromium."""

from pathlib import Path
from tempfile import TemporaryDirectory

from tests.draw.browsing import chromium, settle
from tests.editing.browsing import opened
from tests.editing.serving import editing

FLAWED = """\
// Trains should cross from west to east only.
gadget one_way {
  legend {
    S = splitter west
  }
  board {
    .  .  .
    .  S  .
    .  .  .
  }
  input entry at (0, 1) west
  output exit at (2, 1) east

  assume forwards: entered(exit) == 0
  claim passable given forwards:
    possible exited(exit) == 1
  claim no_way_back: always exited(entry) == 0
}
"""


def main() -> None:
    with TemporaryDirectory() as folder, chromium() as browser:
        file = Path(folder) / "one_way.yard"
        file.write_text(FLAWED)
        size = {"width": 1280, "height": 640}
        with editing(file) as server, opened(browser, server, viewport=size) as bench:
            assert bench.work("Prove") == ["proved", "refuted"]
            settle(bench.page)
            bench.page.evaluate("() => viewer.part('stage').blur()")
            bench.page.mouse.move(0, 0)
            bench.page.screenshot(path=Path(__file__).with_name("counterexample.png"))


if __name__ == "__main__":
    main()
