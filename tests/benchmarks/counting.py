"""Whether counting rules out a real run, or proves a `works` claim that a timetable breaks.

python -m tests.benchmarks.counting [RUNS [CHAINS]]
"""

import sys

from tests.proving.random_chains import breaking_run, proved_by_counting, random_chain
from tests.proving.random_runs import real_runs_ruled_out
from yardspec.proving.searchers import Searchers
from yardspec.proving.settling import Settler


def main(runs=150, chains=50):
    ruled_out = [each for seed in range(runs) for each in real_runs_ruled_out(seed)]
    print(f"{len(ruled_out)} of {runs} real runs ruled out", *ruled_out, flush=True)
    with Searchers() as searchers:
        settler = Settler(searchers)
        proofs = [
            (seed, question)
            for seed in range(chains)
            for question in proved_by_counting(settler, random_chain(seed))
        ]
    broken = [seed for seed, question in proofs if breaking_run(question)]
    print(f"{len(broken)} of {len(proofs)} proofs on {chains} chains broken", *broken)
    return bool(ruled_out or broken)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
