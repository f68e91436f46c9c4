"""The seconds that each claim takes by itself, with its warnings, on large plain gadgets.

python -m tests.benchmarks.reach [--cpu-time] [PATTERN...]

`--cpu-time` is for a busy machine: a method is left to finish before the next starts, and the
processes' CPU time stands for the clock.
"""

import os
import sys
from dataclasses import replace

from tests.proving import large_gadgets
from tests.proving.samples import INPUTS
from yardspec import load, loads
from yardspec.proving import searchers, settling
from yardspec.proving.checking import check_claims, select_claims

MOST_SECONDS = 5


def main(arguments):
    patterns = [each for each in arguments if each != "--cpu-time"]
    by_cpu = patterns != arguments
    if by_cpu:
        searchers._HEAD_START_SECONDS = searchers._COUNTING_SECONDS = 60
        searchers._HURRIED_SECONDS = settling._SECONDS_BEFORE_GUESSING = 60
    gadgets = load(INPUTS / "first_gadgets.yard")
    for text in large_gadgets.texts(length=100, parts=20, size=10, working_parts=50):
        gadgets += loads(text)
    gadgets += loads(large_gadgets.PARTS + "".join(large_gadgets.working_chains(2)))
    results = []
    for claim in select_claims(gadgets, patterns):
        before = sum(os.times()[:4])
        [result] = check_claims([claim], None, 600 if by_cpu else 15, None)
        name, cpu = f"{result.gadget}.{result.claim}", sum(os.times()[:4]) - before
        remarks = [result.reason or "", *(warning.kind for warning in result.warnings)]
        times = f"{result.seconds:5.1f} s {cpu:5.1f} s of CPU"
        print(f"{name:36} {result.status:8} {result.method or '-':13}{times}", *remarks, flush=True)
        results.append(replace(result, seconds=cpu) if by_cpu else result)
    good = [r for r in results if r.status == "proved" and not r.reason and not r.warnings]
    slowest = max(result.seconds for result in results)
    print(f"{len(good)} of {len(results)} proved with no remark; the slowest took {slowest:.1f} s")
    return len(good) < len(results) or slowest > MOST_SECONDS


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
