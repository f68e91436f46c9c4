"""The reduction at full size.

python -m tests.benchmarks.reduction growth     time and memory against the board's area
python -m tests.benchmarks.reduction all        every instance with n, m <= 3: won and certified
python -m tests.benchmarks.reduction counter    the exponentially long runs
"""

import random
import resource
import sys
import time

from tests.reduction.instances import answers, assert_complete, every_instance, is_answer
from yardspec.engines import fast
from yardspec.formats.instances.formula import Formula
from yardspec.formats.loading import loads
from yardspec.formats.yard.printer import to_yard
from yardspec.proving.searchers import Searchers
from yardspec.reduction.building import reduce
from yardspec.reduction.certificate import Certifier
from yardspec.reduction.counter import counter_level
from yardspec.reduction.reading_back import read_assignment


def planted(size):
    rng = random.Random(size)
    variables = tuple(f"x{number}" for number in range(1, size + 1))
    true = rng.sample(variables, size // 3)
    clauses = [frozenset([rng.choice(true), *rng.sample(variables, 3)]) for _ in variables]
    return Formula(variables, tuple(clauses)), true


def growth():
    print("n = m    cells   steps  seconds  µs a cell  peak MB")
    for size in (12, 25, 50, 100):
        formula, true = planted(size)
        start = time.perf_counter()
        [level] = loads(to_yard([reduce(formula, len(true), assignment=true)]))
        assert is_answer(formula, len(true), read_assignment(level))
        seconds, cells = time.perf_counter() - start, len(level.board.cells)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
        steps, per_cell = level.expect.steps, seconds / cells * 1e6
        print(f"{size:5} {cells:8} {steps:7} {seconds:8.1f} {per_cell:10.1f} {peak:8}")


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
    {"growth": growth, "all": everything, "counter": counter}["".join(sys.argv[1:]) or "growth"]()
