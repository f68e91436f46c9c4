"""How an epoch of the search behaves. Each draws its own settings, as no one set suits all levels.

Costs are in units in which a lost train, and the delivery that it fails to make, cost about 2.
"""

from math import exp, log
from random import Random
from typing import NamedTuple


class Settings(NamedTuple):
    temperature: float
    boredom: float
    """The cost of an outcome rises by this, times the logarithm of the time spent on it."""
    cell_cost: float
    double_cost: float
    excess_cost: float
    """For each cell too many to beat the best solution."""
    patience: float
    """A trial is given up after this many steps with no delivery."""
    homing: float
    """The odds that new rails lead nearer to a station, against 1 for leading away."""
    sharing: float
    """The odds that they lead into a cell that has another segment, against 1 for an empty one."""
    joining: float
    """The odds that they form a switch, against 1 for not."""


def for_finding(dice: Random, usual_steps: float) -> Settings:
    return Settings(
        temperature=_between(dice, 0.13, 0.3),
        boredom=_between(dice, 0.35, 0.7),
        cell_cost=_between(dice, 0.005, 0.05),
        double_cost=0.015,
        excess_cost=0.0,
        patience=_patience(dice, usual_steps),
        homing=_homing(dice, usual_steps),
        sharing=_between(dice, 0.5, 2.0),
        joining=_between(dice, 0.4, 1.0),
    )


def for_shrinking(dice: Random, usual_steps: float) -> Settings:
    return Settings(
        temperature=_between(dice, 0.14, 0.28),
        boredom=_between(dice, 0.35, 0.8),
        cell_cost=_between(dice, 0.04, 0.2),
        double_cost=_between(dice, 0.005, 0.05),
        excess_cost=_between(dice, 0.1, 0.6),
        patience=_patience(dice, usual_steps),
        homing=_homing(dice, usual_steps),
        sharing=_between(dice, 1.5, 6.0),
        joining=_between(dice, 1.0, 3.0),
    )


def _patience(dice: Random, usual_steps: float) -> float:
    # Trials that circle are slow, so few epochs wait long.
    return usual_steps * _between(dice, 0.8, 5.0 if dice.random() < 0.1 else 1.4)


def _homing(dice: Random, usual_steps: float) -> float:
    # The farther trains have to go, the less they can afford to wander.
    scale = max(1.0, usual_steps / 35)
    return _between(dice, scale, 2.7 * scale**2)


def _between(dice: Random, low: float, high: float) -> float:
    return exp(dice.uniform(log(low), log(high)))
