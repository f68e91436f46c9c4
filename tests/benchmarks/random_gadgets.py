"""How many claims of random gadgets are decided, and whether any status is contradicted.

python -m tests.benchmarks.random_gadgets [GADGETS]
"""

import sys
from collections import Counter

from tests.proving.cross_checks import cross_check
from yardspec.proving.searchers import Searchers


def main(gadgets):
    tally, wrong = Counter(), []
    with Searchers() as searchers:
        for seed in range(gadgets):
            seen, contradicted = cross_check(searchers, seed, seconds=10, most_states=5000)
            tally += seen
            wrong += contradicted
            print(f"\r{seed + 1}/{gadgets}", *contradicted, end="", file=sys.stderr, flush=True)
    decided = tally["proved"] + tally["refuted"] + tally["vacuous"]
    claims = decided + tally["bounded"] + tally["unknown"]
    print(f"\n{decided} of {claims} claims decided; {tally.pop('searched', 0)} gadgets searched")
    print(dict(sorted(tally.items())))
    print(f"{len(wrong)} contradictions", *wrong)
    return bool(wrong) or decided < 0.9 * claims


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 200))
