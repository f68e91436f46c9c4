"""What `synth` finds from holes and claims alone, and whether exhaustive search contradicts it.

python -m tests.benchmarks.synthesis find [GADGET...]
python -m tests.benchmarks.synthesis smallest SECONDS [GADGET...]
python -m tests.benchmarks.synthesis random SKETCHES
"""

import os
import sys
from collections import Counter

from tests.helpers import ROOT
from tests.synthesis.random_sketches import (
    compared_with_exhaustive_search,
    is_decided,
    random_sketch,
)
from yardspec import load_sketches, prove, synthesize, to_yard

SKETCHES = {s.gadget.name: s for s in load_sketches(ROOT / "tests/synthesis/sketches.yard")}
TARGETS = {
    "one_way": ("found", 30),
    "one_time_pass": ("found", 30),
    "dyeing_one_way": ("found", 30),
    "one_cell_one_way": ("impossible", 30),
    "and_gate": ("found", 600),
}
OF_THE_PAPER = ["terminus", "one_way", "fork", "one_time_pass", "cross_ignore", "and_gate"]


def measured(name, **options):
    before = sum(os.times()[:4])
    result = synthesize(SKETCHES[name], **options)
    cost = f"{result.seconds:.1f} s, {sum(os.times()[:4]) - before:.1f} s of CPU"
    print(f"{name}: {result.status}, {result.tiles} tiles, minimal: {result.minimal}; {cost}")
    print(f"    {result.reason or ''}", flush=True)
    if result.gadget is not None:
        assert not result.warnings
        assert all(each.status == "proved" and not each.warnings for each in prove(result.gadget))
        print(to_yard([result.gadget]).partition("  assume")[0], flush=True)
    return result


def find(*names):
    targets = {name: TARGETS[name] for name in names or TARGETS}
    return [n for n, (status, s) in targets.items() if measured(n, timeout=s).status != status]


def smallest(seconds, *names):
    """The paper's stations hold one train."""
    for name in names or OF_THE_PAPER:
        measured(name, timeout=float(seconds), minimize=True, station_trains=1)


def random(sketches):
    tally = Counter()
    for seed in range(int(sketches)):
        result = compared_with_exhaustive_search(*random_sketch(seed), seconds=10)
        tally[result.status if is_decided(result) else "undecided"] += 1
        print(seed, result.status, result.tiles, f"{result.seconds:.1f} s", file=sys.stderr)
    print(dict(tally), "and no contradiction")


if __name__ == "__main__":
    job = {"find": find, "smallest": smallest, "random": random}[(sys.argv[1:] or ["find"])[0]]
    if missed := job(*sys.argv[2:]):
        sys.exit(f"missed: {', '.join(missed)}")
