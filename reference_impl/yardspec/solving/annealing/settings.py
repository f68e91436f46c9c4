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
    colour_cost: float
    """For each lost train of a colour that is not missed, and each missed one that is not lost."""
    grudge: float
    """A want that has long been missed costs up to this much more."""
    meeting: float
    """The chance that a change leads one train to another."""
    carving: float
    """Failing that, the chance that it leads one to a want."""
    routing: float
    """The chance that the way there is searched for, which takes about three trials' time."""
    rounding: float
    """Failing those, the chance that it gives a train another course between two places."""
    noise: float
    """The most that chance adds to the toll of a step on such a way, of which the least is 1."""
    thrift: float
    """The toll for an empty cell."""
    haste: float
    """In that search, the weight of the distance left against the tolls paid."""
    revisits: float
    """And at how many steps it may try one wire."""


def for_finding(dice: Random, usual_steps: float) -> Settings:
    # The farther trains have to go, the less they can afford to wander.
    scale = max(1.0, usual_steps / 35)
    return Settings(
        temperature=_between(dice, 0.15, 0.36),
        boredom=_between(dice, 0.45, 1.0),
        cell_cost=_between(dice, 0.008, 0.07),
        double_cost=0.015,
        excess_cost=0.0,
        patience=_patience(dice, usual_steps),
        homing=_between(dice, 2 * scale, 10 * scale**2),
        sharing=_between(dice, 0.4, 1.6),
        joining=_between(dice, 0.6, 2.0),
        colour_cost=_between(dice, 0.45, 1.1),
        grudge=_between(dice, 0.4, 1.5),
        meeting=_between(dice, 0.2, 0.6) / scale**2,
        carving=_between(dice, 0.35, 0.75),
        routing=min(0.9, _between(dice, 0.04, 0.4) * scale**3),
        rounding=_between(dice, 0.05, 0.25),
        noise=_between(dice, 1.2, 3.5),
        thrift=0.0,
        haste=_between(dice, 1.5, 3.5),
        revisits=dice.randint(1, 3),
    )


def for_shrinking(dice: Random, usual_steps: float) -> Settings:
    return for_finding(dice, usual_steps)._replace(
        temperature=_between(dice, 0.14, 0.28),
        boredom=_between(dice, 0.35, 0.8),
        cell_cost=_between(dice, 0.025, 0.15),
        double_cost=_between(dice, 0.005, 0.05),
        excess_cost=_between(dice, 0.1, 0.6),
        sharing=_between(dice, 1.5, 6.0),
        joining=_between(dice, 1.0, 3.0),
        rounding=_between(dice, 0.1, 0.4),
        thrift=_between(dice, 0.3, 1.5),
    )


def _patience(dice: Random, usual_steps: float) -> float:
    # Trials that circle are slow, so few epochs wait long.
    return usual_steps * _between(dice, 0.8, 5.0 if dice.random() < 0.1 else 1.4)


def _between(dice: Random, low: float, high: float) -> float:
    return exp(dice.uniform(log(low), log(high)))
