"""What `synth` finds from holes and claims alone, or whether exhaustive search contradicts it."""

import argparse
import os
import sys
from collections import Counter

from tests.helpers import ROOT
from tests.synthesis.random_sketches import (
    compared_with_exhaustive_search,
    is_decided,
    random_sketch,
)
from yardspec import load_sketches, prove, to_yard
from yardspec.synthesis.synthesizing import problem_for, results_so_far

SKETCHES = {s.gadget.name: s for s in load_sketches(ROOT / "tests/synthesis/sketches.yard")}
TARGETS = {
    "one_way": ("found", 30),
    "one_time_pass": ("found", 30),
    "dyeing_one_way": ("found", 30),
    "one_cell_one_way": ("impossible", 30),
    "and_gate": ("found", 600),
}


def meets_its_target(name, options):
    """Prints each result as it improves. The first is held to the target, if there is one."""
    problem = problem_for(SKETCHES[name], None, options.station_trains, None)
    before, results = sum(os.times()[:4]), []
    for result in results_so_far(problem, options.timeout, options.minimize):
        results.append(result)
        found = f"{result.status}, tiles: {result.tiles}, minimal: {result.minimal}"
        print(f"{name}: {found}, after {result.seconds:.1f} s; {result.reason or ''}", flush=True)
    print(f"{name}: {sum(os.times()[:4]) - before:.1f} s of CPU")
    if (gadget := results[-1].gadget) is not None:
        assert all(each.status == "proved" and not each.warnings for each in prove(gadget))
        print(to_yard([gadget]).partition("  assume")[0], flush=True)
    status, seconds = TARGETS.get(name, (results[0].status, results[0].seconds))
    return results[0].status == status and results[0].seconds <= seconds


def compare(sketches, seconds):
    tally = Counter()
    for seed in range(sketches):
        result = compared_with_exhaustive_search(*random_sketch(seed), seconds)
        tally[result.status.value if is_decided(result) else "undecided"] += 1
        print(seed, result.status, result.tiles, f"{result.seconds:.1f} s", file=sys.stderr)
    print(dict(tally), "and no contradiction")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(TARGETS), help=", ".join(SKETCHES))
    parser.add_argument("--minimize", action="store_true")
    parser.add_argument("--timeout", type=float, default=600)
    parser.add_argument("--station-trains", type=int)
    parser.add_argument("--random", type=int, metavar="N", help="compare N sketches instead")
    options = parser.parse_args()
    if options.random:
        compare(options.random, options.timeout)
    elif missed := [name for name in options.names if not meets_its_target(name, options)]:
        sys.exit(f"missed: {', '.join(missed)}")


if __name__ == "__main__":
    main()
