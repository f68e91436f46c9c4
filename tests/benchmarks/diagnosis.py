"""How often `test` names an engine's bugs, from its verdicts alone.

    python -m tests.benchmarks.diagnosis singles SET            (a SET is classes, first or second)
    python -m tests.benchmarks.diagnosis trios SET [SEED [COUNT]]
    python -m tests.benchmarks.diagnosis mutants [SEED [COUNT]]       (pip install '.[mutation]')
    python -m tests.benchmarks.diagnosis size
    python -m tests.benchmarks.diagnosis time

The engines run in this process, but for `time`. Each miss is printed.
"""

import gc
import multiprocessing
import random
import resource
import sys
import time
from collections import Counter
from itertools import combinations

from tests.conformance.culprits import (
    EDIT_SETS,
    EDITS,
    FAULTS,
    are_blamed_rightly,
    engine_with,
    seeded_trios,
)
from tests.conformance.outside_engine import Engine
from tests.conformance.serve_fault import command
from yardspec import cases, check_engine, from_code
from yardspec.conformance import examination
from yardspec.conformance.diagnosis.reading import situations_of
from yardspec.conformance.rulebook import RULE_NAMES
from yardspec.conformance.suite import find_bugs

POOLS = {"classes": FAULTS, **EDIT_SETS}
# The functions of the reference that are a part of some rules, though not named after one.
HELPERS = {
    "touch": {"touch_segment", "touch_crossing"},
    "_mixed": {"touch_segment", "touch_crossing"},
    "_way_out": {"merge", "meet"},
    "_flip_once_for_each": {"flip_game"},
}


def print_miss(name, bugs):
    print(f"MISS {name}", flush=True)
    for bug in bugs:
        print(f"    {bug.blamed}, {len(bug.failures)} cases: {' | '.join(bug.conditions)}")
        print(f"        {bug.behaviour}; {bug.doubt}")


def failing(names):
    results = check_engine(engine_with(*names), SUITE, diagnose=False)
    return {result.case.name for result in results if result.is_failure}


def judged(names):
    """A fault is hidden if each case that it fails is failed by the other two as well."""
    bugs = find_bugs(engine_with(*names))
    if are_blamed_rightly(bugs, names):
        return "right"
    all_fail = {failure.case.name for bug in bugs for failure in bug.failures}
    # A way of counting fails every win, and is seen through.
    sees_through = any(name.startswith(("counts_one_", "counts_from_")) for name in names)
    pairs = () if sees_through else combinations(names, 2)
    is_hidden = not bugs or any(all_fail <= failing(pair) for pair in pairs)
    print_miss("+".join(names) + " (hidden)" * is_hidden, bugs)
    return "hidden" if is_hidden else "wrong"


def singles(pool):
    print(dict(Counter(judged([name]) for name in POOLS[pool])))


def trios(pool, seed="0", count="50"):
    print(dict(Counter(map(judged, seeded_trios(POOLS[pool], int(seed), int(count))))))


def examine_mutant(mutant, outcomes):
    from tests.benchmarks.mutants import load

    resource.setrlimit(resource.RLIMIT_AS, (2**32, 2**32))
    try:
        run = load(mutant.module, mutant.source)
    except Exception:
        return outcomes.put("unloadable")

    def engine(request):
        return run(from_code(request["code"]), SUITE[0].rules, request["max_steps"])._asdict()

    bugs = find_bugs(engine)
    rules = {mutant.function} & set(RULE_NAMES) or HELPERS.get(mutant.function)
    if not bugs:
        return outcomes.put("not caught")
    if len(bugs) > 1:
        outcome = "several bugs"
    elif bugs[0].blamed is None:
        outcome = "cannot tell"
    else:
        outcome = "one bug" if rules is None else "right" if bugs[0].blamed in rules else "wrong"
    if outcome in ("several bugs", "wrong"):
        print_miss(f"{mutant.function}: {mutant.line}", bugs)
        sys.stdout.flush()
    return outcomes.put(outcome)


def mutants(seed="0", count="60"):
    from tests.benchmarks import mutants as making

    for case in SUITE:
        situations_of(case.board, case.rules)
    gc.freeze()
    context, tally = multiprocessing.get_context("fork"), Counter()
    for mutant in random.Random(int(seed)).sample(list(making.mutants()), int(count)):
        outcomes = context.SimpleQueue()
        process = context.Process(target=examine_mutant, args=(mutant, outcomes))
        process.start()
        process.join()
        tally["died" if outcomes.empty() else outcomes.get()] += 1
    print(dict(tally), '("one bug" is in code that belongs to no one rule)')


def size():
    suite = cases(size=(7, 7))
    passed = Counter(result.outcome.value for result in check_engine(Engine.answer, suite))
    print(f"a sound engine on 7×7: {dict(passed)}")
    random.Random(0).shuffle(suite)
    batches = [suite[start : start + 50] for start in range(0, len(suite), 50)]
    engines = {name: engine_with(name) for name in FAULTS | EDITS}
    missed = [
        name
        for name, engine in engines.items()
        if not any(
            result.is_failure
            for batch in batches
            for result in check_engine(engine, batch, diagnose=False)
        )
    ]
    print(f"caught {len(engines) - len(missed)} of {len(engines)}; missed: {missed}")


def seconds_added():
    """With each engine as a command, and with nothing remembered. The CPU time is our own."""
    trio = "FlipsInMidStep+gives_up_after_a_thousand_steps+FallsOverAtTheBorder"
    for names in ("sound", "FlipsOnceForAMerge", trio, "HandlesTwoTrainsInACell"):
        situations_of.cache_clear()
        laps = []

        def lap(_=None, laps=laps):
            laps.append((time.monotonic(), time.process_time()))

        examination.Examination(SUITE).run(command(names), progress=lap)
        lap()
        clock, cpu = (end - start for start, end in zip(*laps[-2:], strict=True))
        print(f"{names}: adds {clock:.1f} s on the clock, {cpu:.1f} s of CPU", flush=True)


if __name__ == "__main__":
    SUITE = cases()
    job, *arguments = sys.argv[1:] or ["singles", "classes"]
    jobs = {"singles": singles, "trios": trios, "mutants": mutants, "size": size}
    (jobs | {"time": seconds_added})[job](*arguments)
