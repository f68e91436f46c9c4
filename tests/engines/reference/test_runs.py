import gc

import pytest

from tests.engines.rings import rings
from tests.engines.sketches import sketch
from yardspec.engines import reference
from yardspec.model import Colour, Outcome, Passage, Port, Position, Rules, Side, Verdict

LINE = sketch("D - - - A", D="departure east: red", A="arrival west: red")


@pytest.mark.parametrize(
    ("limit", "outcome"),
    [(0, ("undecided", 0)), (3, ("undecided", 3)), (4, ("won", 4)), (5, ("won", 4))],
)
def test_a_run_that_ends_at_the_limit_gets_its_verdict(limit, outcome):
    assert reference.run(LINE, Rules.GAME, limit) == outcome


def test_each_step_begins_where_the_last_one_ended():
    steps = list(reference.trace(LINE, Rules.GAME))
    assert steps[0].before == reference.State()
    assert [step.after for step in steps[:-1]] == [step.before for step in steps[1:]]
    assert [step.verdict for step in steps] == [None] * 4 + [Verdict.WON]


def test_a_loop_is_reported_only_once_the_whole_state_repeats():
    steps = list(reference.trace(rings((3, 5)), Rules.GAME))
    assert steps[-1].verdict is Verdict.LOOPED
    assert steps[-1].before in [step.before for step in steps[:-1]]


def test_a_long_run_keeps_only_a_few_states():
    def live_states():
        return sum(type(thing) is reference.State for thing in gc.get_objects())

    gc.collect()
    before = live_states()
    steps = reference.trace(rings((13, 17, 19)), Rules.GAME)
    for _ in range(1000):
        assert next(steps).verdict is None
    assert live_states() - before <= 5


def test_a_gadget_may_stand_empty_between_the_trains_that_come_in():
    ports = [
        Port("in", "input", Position(0, 0), Side.WEST),
        Port("out", "output", Position(1, 0), Side.EAST),
    ]
    entries = [Passage("in", Colour.RED, 0), Passage("in", Colour.BLUE, 6)]
    steps = list(reference.trace(sketch("- -"), Rules.GAME, None, ports, entries))
    exits = [passage for step in steps for passage in step.exits]
    assert exits == [Passage("out", Colour.RED, 1), Passage("out", Colour.BLUE, 7)]
    assert Outcome(steps[-1].verdict, len(steps) - 1) == ("won", 8)
