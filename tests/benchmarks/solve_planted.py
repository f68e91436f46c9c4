"""Solve generated levels that have a known solution: a measure on levels never tuned for."""

import argparse
import statistics
from collections import Counter

from tests.solving.planted import is_contradicted, planted_level
from yardspec import solve_pack


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--levels", type=int, default=200)
    parser.add_argument("--timeout", type=float, default=10)
    parser.add_argument("--minimize", action="store_true")
    arguments = parser.parse_args()
    levels = [planted_level(seed) for seed in range(arguments.levels)]
    results = list(solve_pack(levels, timeout=arguments.timeout, minimize=arguments.minimize))
    cells = statistics.median(len(level.board.cells) for level in levels)
    rails = statistics.median(level.board.track_count()[0] for level in levels)
    print(f"{len(levels)} levels, with a median of {cells:g} cells and {rails:g} planted rails")
    print(dict(Counter(str(result.status) for result in results)))
    print(f"median {statistics.median(result.seconds for result in results):.2f} s")
    wrong = [result.puzzle.name for result in results if is_contradicted(result)]
    print(f"{len(wrong)} proofs are contradicted by the planted rails", *wrong)
    raise SystemExit(bool(wrong))


if __name__ == "__main__":
    main()
