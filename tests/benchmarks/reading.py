"""Start-up time, and the time and memory that reading large boards takes.

    python -m tests.benchmarks.reading

Every figure is that of a fresh process, and the best of several.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from tests.formats import samples
from yardspec.formats.json_format import to_json
from yardspec.formats.loading import load, loads
from yardspec.formats.yard.printer import to_yard
from yardspec.model import Board, Level, Mark, Position

WRITERS = {"yard": to_yard, "json": to_json}
# Reports the reading alone, so that start-up does not flatter the ratio between sizes.
READ = """
import sys, time
from yardspec.formats.loading import load
load(sys.argv[1])
start = time.process_time()
load(sys.argv[2])
print(time.process_time() - start)
print(next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")))
"""


class Cost(NamedTuple):
    wall: float
    cpu: float
    output: str


def cost_of(*arguments):
    before, start = os.times(), time.perf_counter()
    command = [sys.executable, *map(str, arguments)]
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    after = os.times()
    return Cost(time.perf_counter() - start, sum(after[2:4]) - sum(before[2:4]), output)


def busy_level(side, marks=0):
    """Every kind of cell, at random: harder to read than any real level."""
    [small] = loads(samples.EVERY_CELL)
    cells = random.Random(0).choices(small.board.cells, k=side * side)
    spots = (Position(number % side, number // side) for number in range(marks))
    marked = tuple(Mark(f"m{at.x}_{at.y}", "lane", at, 1, 1, 1, "x1") for at in spots)
    return Level("large", Board(side, side, tuple(cells)), marks=marked)


def start_up(small):
    for what, source in (("a .yard file", small), ("a code", "dbOja1Giaa_1Q")):
        costs = [cost_of("-m", "yardspec", "run", source) for _ in range(10)]
        wall, cpu = min(cost.wall for cost in costs), min(cost.cpu for cost in costs)
        print(f"yardspec run on {what}: {wall:.2f} s from start to exit, {cpu:.2f} s of CPU")


def large_boards(folder, suffix):
    small = folder / f"small.{suffix}"
    small.write_text(WRITERS[suffix](loads(samples.LEVEL)), encoding="utf-8")
    seconds = []
    for side in (316, 1000):
        path = folder / f"{side}.{suffix}"
        path.write_text(WRITERS[suffix]([busy_level(side)]), encoding="utf-8")
        costs = [cost_of("-c", READ, small, path) for _ in range(3)]
        reading, kilobytes = min(tuple(map(float, cost.output.split())) for cost in costs)
        seconds.append(reading)
        print(
            f"{side}×{side} as {suffix}: read in {reading:.2f} s of CPU; the whole process takes "
            f"{min(cost.wall for cost in costs):.2f} s and {kilobytes / 1000:.0f} MB"
        )
    print(f"  ten times the cells take {seconds[1] / seconds[0]:.1f} times as long")


def marked_board(folder):
    level, path = busy_level(1500, marks=10_000), folder / "marked.yard"
    start = time.process_time()
    path.write_text(to_yard([level]), encoding="utf-8")
    written = time.process_time()
    read = load(path)
    print(
        f"1500×1500 with 10,000 marks: written in {written - start:.2f} s of CPU, "
        f"read in {time.process_time() - written:.2f} s"
    )
    assert read == [level]


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "level.yard").write_text(samples.LEVEL, encoding="utf-8")
        start_up(folder / "level.yard")
        for suffix in WRITERS:
            large_boards(folder, suffix)
        marked_board(folder)


if __name__ == "__main__":
    main()
