"""Levels with a known solution, on which the solver's settings were never tuned."""

from itertools import count

from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.growth import grow
from yardspec.model import Level, Rules


def planted_levels(least_rails, least_trains):
    """Boards grown under their trains, with the winning rails still on them."""
    for seed in count():
        rules = (Rules.GAME, Rules.PAPER)[seed % 2]
        board, wins = grow(Dice.seeded(f"planted {seed}"), rules)
        trains = sum(len(station.colours) for _, station in board.departures)
        if wins and board.track_count()[0] >= least_rails and trains >= least_trains:
            yield Level(f"planted_{seed}", board, rules)


def is_contradicted(result):
    """Whether the planted rails show a proof of the solver's to be wrong."""
    planted = result.puzzle.board.track_count()
    return result.complete and (not result.solutions or result.solutions[0].size > planted)
