import random
from collections import Counter

import pytest

from tests.reduction.instances import FIVE_BY_FOUR
from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.mixture import any_board
from yardspec.model import Edge, Rules, Side
from yardspec.reduction.building import reduce
from yardspec.reduction.replay import cell_by_cell, whole


def both_ways(board, rules):
    edges = {Edge(position, side) for position, _ in board.items() for side in Side}
    return [way(board, rules, edges, lambda _: None) for way in (cell_by_cell, whole)]


@pytest.mark.parametrize("rules", Rules)
def test_constructed_rails_run_cell_by_cell_as_on_the_whole_board(rules):
    quick, plain = both_ways(reduce(FIVE_BY_FOUR, 3, assignment=["x1", "x2"]).board, rules)
    assert quick == plain


@pytest.mark.parametrize("rules", Rules)
def test_any_board_runs_the_same_cell_by_cell_or_is_left_to_the_reference(rules):
    dice, verdicts = Dice(random.Random(1).randrange), Counter()
    for _ in range(300):
        quick, plain = both_ways(any_board(dice, rules), rules)
        assert quick in (None, plain)
        verdicts[quick and quick.outcome.verdict] += 1
    assert min(verdicts[verdict] for verdict in ("won", "stalled", None)) > 0
