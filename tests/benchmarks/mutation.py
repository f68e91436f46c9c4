"""Mutate the reference with cosmic-ray, and see which mutants `test` and `fuzz` catch.

    pip install '.[mutation]'
    python -m tests.benchmarks.mutation

A mutant that no test catches is set aside as harmless only if it also gives the reference's
verdict and steps on a thousand generated boards. Each of those is printed.
"""

import gc
import multiprocessing
import resource
import statistics
from collections import Counter
from itertools import islice

from tests.benchmarks.mutants import load, mutants
from yardspec.conformance import fuzzing
from yardspec.conformance.case import case_of
from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.mixture import any_board
from yardspec.conformance.shrinking import cells_in_use
from yardspec.conformance.suite import cases
from yardspec.formats.codes import from_code
from yardspec.model import Rules, Verdict

GENERATED_BOARDS = 1000
FUZZED_BOARDS = 2000


def first_catch(run, suite):
    """The weakest comparison that catches the mutant, and under which rules."""
    caught = None, None
    for case in suite:
        try:
            got = run(case.board, case.rules, case.max_steps)
        except Exception:
            return "default", case.rules
        verdict = case.expected.verdict
        if got != case.expected and not got.verdict == verdict == Verdict.LOOPED:
            if Verdict.WON in (verdict, got.verdict) and verdict is not Verdict.UNDECIDED:
                return "default", case.rules
            caught = "strict", case.rules
    return caught


def examine(module, mutated, results):
    """In a process of its own: how it is caught, and the size of the board that `fuzz` finds."""

    resource.setrlimit(resource.RLIMIT_AS, (2**32, 2**32))
    try:
        run = load(module, mutated)
    except Exception:
        return results.put(("unloadable", None))
    how, rules = first_catch(run, SUITE)
    if how is None and first_catch(run, UNSPECIFIED)[0]:
        return results.put(("unspecified", None))
    if how is None:
        return results.put(("missed" if first_catch(run, GENERATED)[0] else "harmless", None))

    def engine(request):
        return run(from_code(request["code"]), rules, request["max_steps"])._asdict()

    found = fuzzing.fuzz(engine, rules, seconds=3600, patience=0, strict=how == "strict").failure
    return results.put((how, found and cells_in_use(found.case.board)))


def main():
    assert first_catch(load(None, None), SUITE) == (None, None), "the unchanged copy must pass"
    context = multiprocessing.get_context("fork")
    kinds, sizes = Counter(), []
    for module, mutated, line, _ in mutants():
        results = context.SimpleQueue()
        process = context.Process(target=examine, args=(module, mutated, results))
        process.start()
        process.join()
        how, cells = ("died", None) if results.empty() else results.get()
        kinds[how] += 1
        sizes += [] if cells is None else [cells]
        if how not in ("default", "unloadable") or (how == "default" and cells is None):
            print(f"{how:<11} fuzz: {cells}  {module}.py: {line}", flush=True)
    changing = kinds["default"] + kinds["strict"] + kinds["unspecified"] + kinds["missed"]
    print(f"{kinds.total()} mutants: {dict(kinds)}; {changing} change a result")
    print(
        f"test catches {kinds['default']}, with --strict {kinds['default'] + kinds['strict']}, "
        f"and with --unspecified too {changing - kinds['missed']}"
    )
    print(
        f"fuzz catches {len(sizes)}; cells: median {statistics.median(sizes):g}, most {max(sizes)}"
    )


if __name__ == "__main__":
    both = [cases(rules, strict=True) for rules in Rules]
    # The rule sets differ only on switches, so the paper's run is cut down to its own rule.
    SUITE = sorted(
        [
            case
            for suite in both
            for case in suite
            if case.rules is Rules.GAME or "flip" in case.name
        ],
        key=lambda case: "/example/" not in case.name,
    )
    UNSPECIFIED = [case for case in cases(unspecified=True) if case.unspecified]
    GENERATED = [
        case_of("generated", any_board(Dice.seeded(seed), rules), rules, 200)
        for seed in range(GENERATED_BOARDS // 2)
        for rules in Rules
    ]
    GENERATED = [case for case in GENERATED if case.expected.verdict is not Verdict.UNDECIDED]
    # Every mutant is fuzzed with one seed, so its boards are drawn once.
    DRAWN = {rules: list(islice(fuzzing._drawn(0, [rules]), FUZZED_BOARDS)) for rules in Rules}
    fuzzing._drawn = lambda _seed, rule_sets: iter(DRAWN[rule_sets[0]])
    gc.freeze()
    main()
