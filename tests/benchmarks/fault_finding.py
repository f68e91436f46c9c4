"""How well `test` and `fuzz` find engines with faults, each run as a process of its own.

python -m tests.benchmarks.fault_finding [SEEDS]
"""

import statistics
import sys
import time

from tests.conformance.faults import LISTED
from tests.conformance.more_faults import UNLISTED
from tests.conformance.serve_fault import ENGINES, command
from yardspec.conformance.fuzzing import fuzz
from yardspec.conformance.shrinking import cells_in_use
from yardspec.conformance.suite import check_engine

SECONDS = 60


def measure(title, names, seeds):
    print(f"{title:<42} cases failed   fuzz: boards tried/seconds/cells, for each seed")
    caught, sizes, times = 0, [], []
    for name in names:
        failures = sum(result.is_failure for result in check_engine(ENGINES[name].answer))
        caught += failures > 0
        columns = []
        for seed in range(seeds):
            start = time.monotonic()
            result = fuzz(command(name), seed=seed, seconds=SECONDS)
            if result.failure is None:
                columns.append(f"missed in {result.boards}")
            else:
                times.append(time.monotonic() - start)
                sizes.append(cells_in_use(result.failure.case.board))
                columns.append(f"{result.boards}/{times[-1]:.0f}/{sizes[-1]}")
        print(f"  {name:<46}{failures:>7}   {'  '.join(columns)}", flush=True)
    print(f"test catches {caught} of {len(names)}, fuzz {len(sizes)} of {len(names) * seeds}")
    print(f"seconds with shrinking: median {statistics.median(times):.1f}, most {max(times):.1f}")
    print(f"cells in use: median {statistics.median(sizes):g}, most {max(sizes)}\n")


if __name__ == "__main__":
    measure("Faults of public engines", LISTED, int(sys.argv[1]) if sys.argv[1:] else 3)
    measure("Other faults", UNLISTED, 1)
