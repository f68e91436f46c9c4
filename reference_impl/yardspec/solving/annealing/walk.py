"""The Metropolis walk over rails."""

import math

from yardspec.engines.fast.compiler import compiled, inlined
from yardspec.solving.annealing.dice import fraction
from yardspec.solving.annealing.moves import mutate
from yardspec.solving.annealing.tables import COUNT
from yardspec.solving.annealing.trial import evaluate
from yardspec.solving.annealing.yard import Yard

_TRIALS_PER_VISIT = 250


@compiled
def walk(yard: Yard, until_work: int) -> bool:
    """Go on until that much work is done, or there is a new `best`; say whether there is.

    Most trials end in the same few ways, far from a win. So an outcome costs more the longer the
    walk has stayed on it, which drives it to rare ones, and in the end to the win.
    """
    while yard.work < until_work:
        for cell in range(yard.cells):
            yard.trial[cell] = yard.current[cell]
        limit = math.inf
        if yard.current_cost < math.inf:
            mutate(yard)
            yard.visits[yard.current_outcome] += 1
            luck = -yard.temperature * math.log(1 - fraction(yard))
            limit = yard.current_cost + _boredom(yard, yard.current_outcome) + luck
        cost = evaluate(yard, limit)
        if yard.won and _is_smaller(yard):
            _accept(yard, cost + yard.excess_cost)
            _record(yard)
            return True
        if cost <= limit and cost + _boredom(yard, yard.outcome) <= limit:
            _accept(yard, cost)
    return False


@inlined
def _boredom(yard: Yard, outcome: int) -> float:
    return float(yard.boredom * math.log(1 + yard.visits[outcome] / _TRIALS_PER_VISIT))


@inlined
def _is_smaller(yard: Yard) -> bool:
    return (yard.trial_cells, yard.trial_doubles) < (yard.best_cells, yard.best_doubles)


@inlined
def _accept(yard: Yard, cost: float) -> None:
    yard.current_cost, yard.current_outcome = cost, yard.outcome
    laid = 0
    for cell in range(yard.cells):
        yard.current[cell] = yard.trial[cell]
        yard.laid[laid] = cell
        laid += COUNT[yard.trial[cell]] > 0
    yard.laid_count = laid


@inlined
def _record(yard: Yard) -> None:
    yard.best_cells, yard.best_doubles = yard.trial_cells, yard.trial_doubles
    for cell in range(yard.cells):
        yard.best[cell] = yard.trial[cell]
