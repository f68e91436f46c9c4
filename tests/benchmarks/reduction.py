"""The reduction at full size.

python -m tests.benchmarks.reduction growth     `reduce --solve` against the board's area
python -m tests.benchmarks.reduction all        every instance with n, m <= 3: won and certified
python -m tests.benchmarks.reduction counter    the exponentially long runs

Name another release's `yardspec` after `growth` to run the two by turns.
"""

import os
import random
import subprocess
import sys
from pathlib import Path

from tests.reduction.instances import answers, assert_complete, every_instance, is_answer
from yardspec.engines import fast
from yardspec.formats.instances.formula import Formula
from yardspec.formats.loading import loads
from yardspec.proving.searchers import Searchers
from yardspec.reduction.building import reduce
from yardspec.reduction.certificate import Certifier
from yardspec.reduction.counter import counter_level
from yardspec.reduction.reading_back import read_assignment


def planted(size):
    rng = random.Random(size)
    variables = tuple(f"x{number}" for number in range(1, size + 1))
    true = rng.sample(variables, size // 3)
    clauses = [frozenset([rng.choice(true), own, *rng.sample(variables, 2)]) for own in variables]
    return Formula(variables, tuple(clauses)), true


def timed(command):
    """What it prints, and its processor seconds with its workers'."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
        printed = child.stdout.read().decode()
        _, status, used = os.wait4(child.pid, 0)
    assert status == 0, command
    return printed, used.ru_utime + used.ru_stime


def growth(*others):
    print("n = m    cells   steps  seconds  µs a cell  command")
    programs = [str(Path(sys.executable).with_name("yardspec")), *others]
    for size in (25, 50, 100):
        formula, true = planted(size)
        arguments = ["reduce", str(formula), "-k", str(len(true)), "--solve"]
        rounds = [[timed([program, *arguments]) for program in programs] for _ in range(3)]
        for program, runs in zip(programs, zip(*rounds, strict=True), strict=True):
            printed, seconds = sorted(runs, key=lambda run: run[1])[1]
            cells, steps = check(printed, formula, len(true))
            per_cell = seconds / cells * 1e6
            print(f"{size:5} {cells:8} {steps:7} {seconds:8.2f} {per_cell:10.1f}  {program}")


def check(printed, formula, k):
    [level] = loads(printed)
    assert is_answer(formula, k, read_assignment(level))
    return len(level.board.cells), level.expect.steps


def everything():
    instances = wins = 0
    with Searchers() as searchers:
        certifier = Certifier(searchers)
        for formula, k in every_instance(3, 3):
            assert certifier.certify(reduce(formula, k), formula, k).holds, (formula, k)
            instances += 1
            for true in answers(formula, k):
                assert_complete(formula, k, true)
                wins += 1
            print(f"\r{instances} instances certified, {wins} assignments won", end="", flush=True)
    print()


def counter():
    for bits in (5, 10, 15, 20, 25):
        level = counter_level(bits)
        outcome = fast.run(level.board, level.rules)
        print(
            f"{bits} bits, {len(level.board.cells)} cells: {outcome.verdict} in {outcome.steps:,}"
        )


if __name__ == "__main__":
    job, *arguments = sys.argv[1:] or ["growth"]
    {"growth": growth, "all": everything, "counter": counter}[job](*arguments)
