"""How smoothly the page of a reduction plays: python -m tests.benchmarks.page_speed [N]

The formula has N variables and N clauses, 10 by default. Frames drawn while it plays are counted
against those that the same browser draws while the page stands still.
"""

import random
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.draw.browsing import SCREENS, chromium, settle, visit
from yardspec import Formula, find_assignment, reduce, save

SECONDS = 3
FRAME_GAPS = """async ([speed, seconds]) => {
  viewer.goTo(Math.round(viewer.timeline.end / 5));
  if (speed) viewer.setSpeed(speed), viewer.clock.toggle();
  const times = [await new Promise(requestAnimationFrame)];
  while (times.at(-1) - times[0] < seconds * 1000 && (viewer.clock.playing || !speed)) {
    times.push(await new Promise(requestAnimationFrame));
  }
  viewer.goTo(0);
  return times.slice(1).map((time, i) => time - times[i]).sort((a, b) => a - b);
}"""
TICK = """() => {
  const start = performance.now();
  document.querySelector("#variables input:not(:checked)").click();
  return performance.now() - start;
}"""


def level_of(size):
    dice = random.Random(size)
    names = [f"x{number + 1}" for number in range(size)]
    formula = Formula.from_clauses([name, *dice.sample(names, 2)] for name in names)
    return reduce(formula, size // 2, assignment=find_assignment(formula, size // 2))


def cpu_seconds(page):
    """Of all the browser's processes. Unlike a rate, it holds on a busy machine."""
    session = page.context.browser.new_browser_cdp_session()
    processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
    session.detach()
    return sum(process["cpuTime"] for process in processes)


def measure(page, screen):
    idle = page.evaluate(FRAME_GAPS, [0, 1])
    for view, zoom in (("whole", 1), ("zoomed", 4)):
        page.evaluate("(zoom) => viewer.stage.zoom(zoom)", zoom)
        settle(page)
        for speed in (16, 64):
            before = cpu_seconds(page)
            gaps = page.evaluate(FRAME_GAPS, [speed, SECONDS])
            cost = 1000 * (cpu_seconds(page) - before) / len(gaps)
            rate, idle_rate = (1000 * len(each) / sum(each) for each in (gaps, idle))
            print(
                f"{screen:8} {view:7} {speed} steps/s: {rate:.0f} frames/s, "
                f"{rate / idle_rate:.2f} of idle; longest frame {gaps[-1]:.0f} ms; "
                f"{cost:.1f} ms of CPU a frame"
            )
    print(f"{screen:8} laying and running another assignment: {page.evaluate(TICK):.0f} ms")


def main(size=10):
    with TemporaryDirectory() as folder, chromium() as browser:
        level, file = level_of(size), Path(folder) / "reduction.html"
        save([level], file)
        print(f"{level.board.width}×{level.board.height} cells, {file.stat().st_size:,} bytes")
        for screen in SCREENS:
            with browser.page(screen) as page:
                visit(page, file)
                measure(page, screen)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
