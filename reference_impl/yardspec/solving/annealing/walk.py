"""The Metropolis walk over rails."""

import math

from yardspec.solving.annealing.dice import fraction
from yardspec.solving.annealing.moves import mutate
from yardspec.solving.annealing.tables import COUNT
from yardspec.solving.annealing.trial import evaluate
from yardspec.solving.annealing.yard import Yard
from yardspec.solving.compiling import compiled, inlined

_TRIALS_PER_VISIT = 250
_FORGETTING = 0.05


@compiled
def walk(yard: Yard, until_work: int) -> bool:
    """Go on until that much work is done, or there is a new `best`; say whether there is.

    Most trials end in the same few ways, far from a win. So an outcome costs more the longer the
    walk has stayed on it, which drives it to rare ones, and in the end to the win. Likewise
    a want costs more the longer it is missed, until an easier one is given up for it.
    """
    while yard.work < until_work:
        for cell in range(yard.cells):
            yard.trial[cell] = yard.current[cell]
        limit = math.inf
        if yard.current_cost < math.inf:
            mutate(yard)
            _dwell(yard)
            luck = -yard.temperature * math.log(1 - fraction(yard))
            weariness = _weariness(yard, yard.current_outcome, yard.current_missing)
            limit = yard.current_cost + weariness + luck
        cost = evaluate(yard, limit)
        if yard.won and _is_smaller(yard):
            _accept(yard, cost + yard.excess_cost)
            _record(yard)
            return True
        if cost <= limit and cost + _weariness(yard, yard.outcome, yard.missing) <= limit:
            _accept(yard, cost)
    return False


@inlined
def _dwell(yard: Yard) -> None:
    """Count a trial on the current outcome."""
    yard.visits[yard.current_outcome] += 1
    yard.trials += 1
    if yard.trials % _TRIALS_PER_VISIT == 0:
        for want in range(yard.wants):
            deserved = (yard.current_missing >> want & 1) * yard.grudge
            yard.grudges[want] += _FORGETTING * (deserved - yard.grudges[want])


@inlined
def _weariness(yard: Yard, outcome: int, missing: int) -> float:
    cost = yard.boredom * math.log(1 + yard.visits[outcome] / _TRIALS_PER_VISIT)
    for want in range(yard.wants):
        cost += (missing >> want & 1) * yard.grudges[want]
    return float(cost)


@inlined
def _is_smaller(yard: Yard) -> bool:
    return (yard.trial_cells, yard.trial_doubles) < (yard.best_cells, yard.best_doubles)


@inlined
def _accept(yard: Yard, cost: float) -> None:
    yard.current_cost, yard.current_outcome = cost, yard.outcome
    yard.current_missing, yard.current_lost = yard.missing, yard.lost
    yard.current_run ^= 1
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
