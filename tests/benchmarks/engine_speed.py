"""The speed of the fast engine against the reference's, and how it depends on the board's area.

python -m tests.benchmarks.engine_speed
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.engines.rings import ring, rings
from tests.official import official_codes
from yardspec.engines import fast, reference
from yardspec.formats.loading import loads
from yardspec.formats.yard.printer import to_yard
from yardspec.model import Board, Level, Rules


def best_seconds(job, repeats, clock=time.process_time):
    times = []
    for _ in range(repeats):
        start = clock()
        job()
        times.append(clock() - start)
    return min(times)


def report(name, rate, baseline):
    print(f"  {name:<46}{rate:>14,.0f} steps/s {rate / baseline:>9,.1f}×")


def official_solutions():
    runs = [(level.board, Rules.GAME) for level in loads(official_codes())]
    batch, large = fast.Batch(runs), fast.Batch(runs * 400)
    outcomes = [reference.run(*run) for run in runs]
    assert batch.run() == outcomes
    steps = sum(outcome.steps for outcome in outcomes)
    print(f"{len(runs)} solutions, {steps:,} steps")
    baseline = steps / best_seconds(lambda: [reference.run(*run) for run in runs], 3)
    report("reference", baseline, baseline)
    for name, job in {
        "fast, a batch already loaded": lambda: batch.run(jobs=1),
        "fast, with packing the batch": lambda: fast.Batch(runs).run(jobs=1),
        "fast, one board at a time": lambda: [fast.run(*run) for run in runs],
    }.items():
        report(name, steps / best_seconds(job, 20), baseline)
    for name, jobs in (("one core", 1), ("all cores", None)):
        seconds = best_seconds(lambda jobs=jobs: large.run(jobs=jobs), 5, time.perf_counter)
        report(f"fast, 400 copies, {name} (wall clock)", 400 * steps / seconds, baseline)


def command(path, engine, steps):
    """Steps a second of CPU time, start-up included, and peak memory in MB."""
    arguments = ["run", str(path), "--engine", engine, "--max-steps", str(steps)]
    process = subprocess.Popen(
        [sys.executable, "-m", "yardspec", *arguments], stdout=subprocess.PIPE
    )
    with process.stdout as output:
        assert f"undecided at step {steps:,}" in output.read().decode()
    _, process.returncode, usage = os.wait4(process.pid, 0)
    return steps / (usage.ru_utime + usage.ru_stime), usage.ru_maxrss / 1024


def nine_rings():
    print("Nine trains on nine rings, through `yardspec run`")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "rings.yard")
        path.write_text(to_yard([Level("rings", rings())]), encoding="utf-8")
        baseline, _ = command(path, "reference", 50_000)
        report("reference, 50,000 steps", baseline, baseline)
        for power in (8, 9):
            rate, memory = command(path, "fast", 10**power)
            report(f"fast, 10^{power} steps, in {memory:.0f} MB", rate, baseline)


def cost_of_a_step(size, cells, repeats):
    """In nanoseconds, over the whole run to the loop, and with the board already packed."""
    board = Board.filled(size, size).with_cells(cells)
    costs = []
    for _ in range(repeats):
        simulation = fast.Simulation(board, Rules.GAME)
        costs.append(best_seconds(simulation.finish, 1) / simulation.steps)
    return min(costs) * 1e9


def area():
    print("Five trains on five rings, until the loop is noticed")
    small, large = {}, {}
    for number, width in enumerate((4, 5, 7, 8, 9)):
        small |= ring(0, 2 * number, width, 2)
    for number, height in enumerate((997, 991, 997, 991, 997)):
        large |= ring(200 * number, 0, 2, height)
    baseline = cost_of_a_step(10, small, 20)
    for name, cost in {
        "10×10": baseline,
        "1,000×1,000, the same rings": cost_of_a_step(1000, small, 20),
        "1,000×1,000, rings as tall as the board": cost_of_a_step(1000, large, 3),
    }.items():
        print(f"  {name:<46}{cost:>14.1f} ns/step {cost / baseline:>9.2f}×")


if __name__ == "__main__":
    area()
    nine_rings()
    official_solutions()
