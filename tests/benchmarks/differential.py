"""Compare the fast engine with the reference, state by state, on many generated boards.

python -m tests.benchmarks.differential [BOARDS]
"""

import statistics
import sys
import time
from collections import Counter

from yardspec.conformance.differential import compare_engines
from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.mixture import any_board
from yardspec.formats.codes import to_code
from yardspec.model import Rules, Verdict

MAX_STEPS = 200


def summary(outcomes, disagreements):
    total = outcomes.total()
    verdicts = Counter(outcome.verdict for outcome in outcomes.elements())
    shares = ", ".join(
        f"{count / total:.1%} {verdict}" for verdict, count in verdicts.most_common()
    )
    steps = [outcome.steps for outcome in outcomes.elements()]
    wins = [outcome.steps for outcome in outcomes.elements() if outcome.verdict is Verdict.WON]
    return (
        f"{total:,} boards, {sum(steps):,} steps, {disagreements} disagreements; {shares}; "
        f"median steps {statistics.median(steps):g}, of wins {statistics.median(wins):g}; "
        f"{time.process_time():,.0f} s of CPU"
    )


def main(boards):
    outcomes, disagreements = Counter(), 0
    for seed in range(boards):
        rules = (Rules.GAME, Rules.PAPER)[seed % 2]
        board = any_board(Dice.seeded(seed), rules)
        outcome, difference = compare_engines(board, rules, MAX_STEPS)
        outcomes[outcome] += 1
        if difference is not None:
            disagreements += 1
            print(f"{to_code(board)} under {rules}: {difference}", flush=True)
        if (seed + 1) % 100_000 == 0 or seed + 1 == boards:
            print(summary(outcomes, disagreements), flush=True)
    return disagreements


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else 100_000) > 0)
