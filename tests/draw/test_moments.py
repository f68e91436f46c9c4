from itertools import pairwise

import pytest

from tests.helpers import ROOT
from yardspec.draw.scene.moments import changed_between, looks_at, moment_of, moves_in
from yardspec.engines.reference import trace
from yardspec.formats.loading import load
from yardspec.model import Edge

LEVELS = [level for path in sorted(ROOT.glob("spec/levels/*.yard")) for level in load(path)]
each_level = pytest.mark.parametrize("level", LEVELS, ids=lambda level: level.name)


@each_level
def test_moves_lead_from_the_trains_of_a_step_to_those_of_the_next(level):
    for step in trace(level.board, level.rules):
        moves = moves_in(level.board, step)
        assert {(m.position, m.entry, m.colour) for m in moves if m.entry} == step.before.trains
        reached = {Edge(move.position, move.exit).facing for move in moves if move.exit}
        assert reached == {train[:2] for train in step.after.trains}


@each_level
def test_the_changes_from_step_to_step_add_up_to_the_state(level):
    board, steps = level.board, list(trace(level.board, level.rules))
    everywhere = [position for position, _ in board.items()]
    looks = looks_at(board, steps[0], everywhere)
    for previous, step in pairwise(steps):
        looks |= looks_at(board, step, changed_between(previous, step))
        assert looks == looks_at(board, step, everywhere)


@each_level
def test_a_won_board_has_no_trains_and_every_station_done(level):
    *_, last = trace(level.board, level.rules)
    moment = moment_of(level.board, level.expect.steps, last)
    assert moment.trains == ()
    for position, station in level.board.stations:
        assert sorted(moment.looks[position].spent) == sorted(station.colours)
