"""How well `test` and `fuzz` find engines with faults, each run as a process of its own.

python -m tests.benchmarks.fault_finding [SEEDS]
"""

import os
import statistics
import sys

from tests.conformance.faults import LISTED
from tests.conformance.more_faults import UNLISTED
from tests.conformance.serve_fault import ENGINES, command
from yardspec.conformance.fuzzing import fuzz
from yardspec.conformance.shrinking import cells_in_use
from yardspec.conformance.suite import check_engine

# So that a busy machine changes nothing, the search is bounded by boards, not by the clock.
MOST_BOARDS = 12_000


def cpu_seconds():
    """Ours and the engines' together. The two take turns, so on an idle machine it is the time."""
    return sum(os.times()[:4])


def measure(title, names, seeds):
    print(f"{title:<48}cases failed      fuzz: boards tried/seconds/cells, for each seed")
    caught, sizes, times = 0, [], []
    for name in names:
        checked = check_engine(ENGINES[name].answer, diagnose=False)
        failures = sum(result.is_failure for result in checked)
        caught += failures > 0
        columns = []
        for seed in range(seeds):
            start = cpu_seconds()
            result = fuzz(command(name), seed=seed, seconds=3600, boards=MOST_BOARDS, patience=0)
            if result.failure is None:
                columns.append(f"missed in {result.boards}")
            else:
                times.append(cpu_seconds() - start)
                sizes.append(cells_in_use(result.failure.case.board))
                columns.append(f"{result.boards}/{times[-1]:.0f}/{sizes[-1]}")
        print(f"  {name:<46}{failures:<15}   {'  '.join(columns)}", flush=True)
    print(f"test catches {caught} of {len(names)}, fuzz {len(sizes)} of {len(names) * seeds}")
    print(f"CPU seconds, diagnosed: median {statistics.median(times):.1f}, most {max(times):.1f}")
    print(f"cells in use: median {statistics.median(sizes):g}, most {max(sizes)}\n")


if __name__ == "__main__":
    measure("Faults of public engines", LISTED, int(sys.argv[1]) if sys.argv[1:] else 3)
    measure("Other faults", UNLISTED, 1)
