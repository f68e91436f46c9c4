"""Compare the fast engine with the reference, state by state, on many generated boards.

python -m tests.benchmarks.differential [BOARDS [FAMILY]]

Growing a board costs more than checking it, so with a FAMILY of N each grown board is checked
together with N - 1 different changes to it.
"""

import statistics
import sys
import time
from collections import Counter
from itertools import count, islice

from yardspec.conformance.differential import compare_engines
from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.growth import grow
from yardspec.conformance.generation.mixture import any_board
from yardspec.conformance.generation.near_wins import spoil, vary
from yardspec.formats.codes import to_code
from yardspec.model import Rules, Verdict

MAX_STEPS = 200


def summary(outcomes, disagreements):
    total = outcomes.total()
    verdicts = Counter(outcome.verdict for outcome in outcomes.elements())
    shares = ", ".join(f"{n / total:.1%} {verdict}" for verdict, n in verdicts.most_common())
    steps = [outcome.steps for outcome in outcomes.elements()]
    wins = [outcome.steps for outcome in outcomes.elements() if outcome.verdict is Verdict.WON]
    return (
        f"{total:,} boards, {sum(steps):,} steps, {disagreements} disagreements; {shares}; "
        f"median steps {statistics.median(steps):g}, of wins {statistics.median(wins):g}; "
        f"{time.process_time():,.0f} s of CPU"
    )


def generated(family):
    for seed in count():
        dice, rules = Dice.seeded(seed), (Rules.GAME, Rules.PAPER)[seed % 2]
        first = any_board(dice, rules) if family == 1 else vary(dice, grow(dice, rules)[0])
        for board in dict.fromkeys([first, *(spoil(dice, first) for _ in range(family - 1))]):
            yield board, rules


def main(boards=100_000, family=1):
    outcomes, disagreements = Counter(), 0
    for number, (board, rules) in enumerate(islice(generated(family), boards), start=1):
        outcome, difference = compare_engines(board, rules, MAX_STEPS)
        outcomes[outcome] += 1
        if difference is not None:
            disagreements += 1
            print(f"{to_code(board)} under {rules}: {difference}", flush=True)
        if number % 100_000 == 0 or number == boards:
            print(summary(outcomes, disagreements), flush=True)
    return disagreements


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])) > 0)
