"""Solve generated levels that have a known solution: a measure on levels never tuned for."""

import argparse
import statistics
from collections import Counter

from tests.benchmarks.solve_clock import add_arguments, results_of
from tests.solving.planted import is_contradicted, planted_level

_TRIES = 600


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--levels", type=int, default=40)
    parser.add_argument("--side", type=int, default=14, help="the boards' width and height")
    parser.add_argument("--tangled", action="store_true", help="add switches, and more splitters")
    add_arguments(parser, timeout=10)
    arguments = parser.parse_args()
    levels = [
        planted_level(seed, arguments.side, _TRIES, arguments.tangled)
        for seed in range(arguments.levels)
    ]
    results = list(results_of(levels, arguments))
    cells = statistics.median(len(level.board.cells) for level in levels)
    rails = statistics.median(level.board.track_count()[0] for level in levels)
    print(f"{len(levels)} levels, with a median of {cells:g} cells and {rails:g} planted rails")
    print(dict(Counter(str(result.status) for result in results)))
    print(f"median {statistics.median(result.seconds for result in results):.2f} s")
    print("unsolved:", *(result.puzzle.name for result in results if not result.solutions))
    wrong = [result.puzzle.name for result in results if is_contradicted(result)]
    print(f"{len(wrong)} proofs are contradicted by the planted rails", *wrong)
    raise SystemExit(bool(wrong))


if __name__ == "__main__":
    main()
