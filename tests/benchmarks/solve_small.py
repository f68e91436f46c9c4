"""Hold `solve --minimize`, and branching alone, to an exhaustive search of seeded small levels."""

import argparse
import statistics
from collections import Counter

from tests.solving.small_levels import small_level, smallest_size
from tests.solving.test_branching import searched
from yardspec.solving.packs import solve_pack


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--levels", type=int, default=150)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--free", type=int, default=7, help="the most free cells in a level")
    parser.add_argument("--timeout", type=float, default=5)
    arguments = parser.parse_args()
    seeds = range(arguments.first_seed, arguments.first_seed + arguments.levels)
    levels = [small_level(seed, arguments.free) for seed in seeds]
    results = list(solve_pack(levels, timeout=arguments.timeout, minimize=True))
    print(f"{len(levels)} levels:", dict(Counter(str(result.status) for result in results)))
    seconds = [result.seconds for result in results]
    print(f"median {statistics.median(seconds):.3f} s, longest {max(seconds):.1f} s", flush=True)
    disagreements = 0
    for result in results:
        truth = smallest_size(result.puzzle.board, result.puzzle.rules)
        size = result.solutions[0].size if result.solutions else None
        if size != truth or not result.complete:
            print(f"{result.puzzle.name}: {result.status}, {size}; exhaustive search: {truth}")
        disagreements += size != truth and result.status != "unknown"
        if (alone := searched(result.puzzle.board, result.puzzle.rules).size_to_beat) != truth:
            print(f"{result.puzzle.name}: branching alone: {alone}; exhaustive search: {truth}")
            disagreements += 1
    print(f"{disagreements} disagree with exhaustive search")
    raise SystemExit(disagreements > 0)


if __name__ == "__main__":
    main()
