"""How often `test` names an engine's bugs, from its verdicts alone.

    python -m tests.benchmarks.diagnosis singles [NAME[+NAME…]…]
    python -m tests.benchmarks.diagnosis trios [SEED [COUNT]]
    python -m tests.benchmarks.diagnosis mutants [EVERY_NTH [FIRST]]    (pip install '.[mutation]')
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
from itertools import islice

from tests.conformance.culprits import FAULTS, are_blamed_rightly, mixture, seeded_trios
from tests.conformance.outside_engine import Engine
from tests.conformance.serve_fault import command
from yardspec import cases, check_engine, from_code
from yardspec.conformance import examination
from yardspec.conformance.diagnosis.reading import situations_of
from yardspec.conformance.rulebook import RULE_NAMES
from yardspec.conformance.suite import find_bugs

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


def is_diagnosed(names):
    bugs = find_bugs(mixture(*names).answer)
    if not are_blamed_rightly(bugs, names):
        print_miss("+".join(names), bugs)
    return are_blamed_rightly(bugs, names)


def singles(*chosen):
    engines = [name.split("+") for name in chosen or FAULTS]
    print(
        f"{sum(map(is_diagnosed, engines))} of {len(engines)} give their bugs, on the right rules"
    )


def trios(seed="0", count="100"):
    right = sum(map(is_diagnosed, seeded_trios(int(seed), int(count))))
    print(f"{right} of {count} give exactly their three bugs, on the right rules")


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
    else:
        outcome = "one bug" if rules is None else "right" if bugs[0].blamed in rules else "wrong"
    if outcome in ("several bugs", "wrong"):
        print_miss(f"{mutant.function}: {mutant.line}", bugs)
        sys.stdout.flush()
    return outcomes.put(outcome)


def mutants(every="1", first="0"):
    from tests.benchmarks import mutants as making

    for case in SUITE:
        situations_of(case.board, case.rules)
    gc.freeze()
    context, tally = multiprocessing.get_context("fork"), Counter()
    for mutant in islice(making.mutants(), int(first), None, int(every)):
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
    missed = [
        name
        for name, engine in FAULTS.items()
        if not any(
            result.is_failure
            for batch in batches
            for result in check_engine(engine.answer, batch, diagnose=False)
        )
    ]
    print(f"caught {len(FAULTS) - len(missed)} of {len(FAULTS)}; missed: {missed}")


def seconds_added():
    """On the clock, with each engine as a command, and with nothing remembered."""
    slowest = ("FlipsInMidStep", "gives_up_after_a_thousand_steps", "FallsOverAtTheBorder")
    for names in (["sound"], ["FlipsOnceForAMerge"], slowest[:1], slowest[1:2], slowest):
        situations_of.cache_clear()
        run = examination.Examination(SUITE)
        times = [time.monotonic()]
        run.run(command("+".join(names)), progress=lambda _, t=times: t.append(time.monotonic()))
        cases_took, added = times[-1] - times[0], time.monotonic() - times[-1]
        print(f"{'+'.join(names)}: cases {cases_took:.1f} s, then {added:.1f} s", flush=True)


if __name__ == "__main__":
    SUITE = cases()
    job, *arguments = sys.argv[1:] or ["singles"]
    jobs = {"singles": singles, "trios": trios, "mutants": mutants, "size": size}
    (jobs | {"time": seconds_added})[job](*arguments)
