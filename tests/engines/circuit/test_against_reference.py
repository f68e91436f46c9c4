"""The circuit is held to the reference, step by step."""

from itertools import combinations_with_replacement

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from yardspec.conformance import strategies
from yardspec.engines import reference
from yardspec.engines.circuit.gates import FALSE, TRUE, Gates
from yardspec.engines.circuit.layout import fixed_layout, is_legal, open_track, read_layout
from yardspec.engines.circuit.palette import Pigments
from yardspec.engines.circuit.step import Circuit, CircuitState
from yardspec.engines.circuit.wiring import wires_on_rails, wiring_of
from yardspec.engines.reference.colours import mix_colours, split_colour
from yardspec.engines.reference.events import Routed
from yardspec.model import (
    Board,
    Colour,
    Edge,
    Position,
    Rails,
    Rules,
    Segment,
    Side,
    Train,
    Verdict,
)

EVERY_RAIL = [None, *(Rails(a, b) for a in Segment for b in (None, *Segment) if a is not b)]


def trains_in(palette, state, value):
    colours = {palette.train(colour): colour for colour in Colour}
    signals = {e: tuple(TRUE if value(b) else FALSE for b in s) for e, s in state.trains.items()}
    return {Train(*edge, colours[bits]) for edge, bits in signals.items() if any(bits)}


def used_by(taken):
    return {
        (event.train.position, Segment.joining(event.train.side, event.exit))
        for event in taken.events
        if isinstance(event, Routed)
    }


def choosing(layout, board):
    """The values that make an open layout the board's own."""
    values = {}
    for position, drawn in fixed_layout(board).items():
        values.update({layout[position].laid[segment]: True for segment in drawn.laid})
        values[layout[position].earlier_active] = drawn.earlier_active == TRUE
    return values


def assert_same_step(palette, made, taken, value):
    assert value(made.crash) == (taken.verdict is Verdict.CRASHED)
    if taken.verdict is not Verdict.CRASHED:
        assert trains_in(palette, made.after, value) == taken.after.trains
        assert value(made.empty) == (taken.verdict in (Verdict.WON, Verdict.STALLED))
        assert (value(made.empty) and value(made.satisfied)) == (taken.verdict is Verdict.WON)
        assert {rail for rail, bit in made.used.items() if value(bit)} == used_by(taken)


def steps_of(board, rules, limit):
    return [s for s in reference.trace(board, rules, limit) if s.verdict is not Verdict.LOOPED]


@pytest.mark.parametrize("rules", Rules)
@settings(max_examples=200)
@given(data=st.data())
def test_on_fixed_rails_the_circuit_takes_the_same_steps(rules, data):
    board = data.draw(strategies.boards(rules))
    palette = Pigments(Gates())
    circuit = Circuit(palette, board, rules, fixed_layout(board))
    state = circuit.start()
    for taken in steps_of(board, rules, 60):
        made = circuit.step(state)
        assert_same_step(palette, made, taken, lambda bit: {TRUE: True, FALSE: False}[bit])
        state = made.after


@pytest.mark.parametrize("rules", Rules)
@settings(max_examples=15)
@given(data=st.data())
def test_with_the_rails_left_open_the_circuit_takes_the_same_steps(rules, data):
    board = data.draw(strategies.boards(rules))
    gates = Gates()
    palette = Pigments(gates)
    layout = {position: open_track(gates, tuple(Segment)) for position in fixed_layout(board)}
    circuit = Circuit(palette, board.without_rails(), rules, layout)
    expected, made, state = steps_of(board, rules, 12), [], circuit.start()
    for _ in expected:
        made.append(circuit.step(state))
        state = made[-1].after
    legal = is_legal(gates, layout)
    value = gates.evaluate(choosing(layout, board))
    assert value(legal)
    assert fixed_layout(read_layout(board, layout, value)) == fixed_layout(board)
    for step, taken in zip(made, expected, strict=True):
        assert_same_step(palette, step, taken, value)


@pytest.mark.parametrize("rules", Rules)
@settings(max_examples=8)
@given(colours=st.lists(st.sampled_from(Colour), min_size=4, max_size=4))
def test_every_rail_treats_every_set_of_trains_as_the_reference_does(rules, colours):
    here, gates = Position(0, 0), Gates()
    palette = Pigments(gates)
    layout = {here: open_track(gates, tuple(Segment))}
    entering = {Edge(here, side): palette.any_train() for side in Side}
    circuit = Circuit(palette, Board.filled(1, 1), rules, layout)
    made = circuit.step(CircuitState(entering, circuit.start().earlier_active, (), {}))
    for rails in EVERY_RAIL:
        board = Board(1, 1, (rails,))
        for mask in range(16):
            trains = [Train(here, s, colours[i]) for i, s in enumerate(Side) if mask >> i & 1]
            values = choosing(layout, board)
            for train in trains:
                bits = zip(entering[here, train.side], palette.train(train.colour), strict=True)
                values.update({variable: bit == TRUE for variable, bit in list(bits)[1:]})
            value = gates.evaluate(values)
            taken = reference.step(board, rules, reference.State(frozenset(trains)))
            assert_same_step(palette, made, taken, value)
            if taken.verdict is None:
                flipped = value(made.after.earlier_active[here]) != value(
                    layout[here].earlier_active
                )
                assert flipped == bool(taken.after.flipped)


def test_colours_mix_and_split_as_in_the_reference():
    palette = Pigments(Gates())
    for size in range(1, 5):
        for colours in combinations_with_replacement(Colour, size):
            mixed = palette.mix([palette.nothing, *map(palette.train, colours)])
            assert mixed == palette.train(mix_colours(colours))
    for colour in Colour:
        assert palette.split(palette.train(colour)) == tuple(
            map(palette.train, split_colour(colour))
        )


@pytest.mark.parametrize("rules", Rules)
@settings(max_examples=100)
@given(data=st.data())
def test_the_wiring_keeps_everything_that_a_run_with_no_crash_uses(rules, data):
    board = data.draw(strategies.boards(rules))
    steps = steps_of(board, rules, 200)
    visited = {Edge(train.position, train.side) for s in steps for train in s.before.trains}
    assert visited <= wires_on_rails(board)
    if steps[-1].verdict in (Verdict.WON, Verdict.STALLED):
        wiring = wiring_of(board)
        assert visited <= wiring.wires
        assert all(segment in wiring.segments[p] for s in steps for p, segment in used_by(s))


@pytest.mark.parametrize("rules", Rules)
@settings(max_examples=60)
@given(data=st.data(), turns=st.integers(1, 3))
def test_a_turned_board_runs_the_same_way_turned(rules, data, turns):
    """A part is proved as it is drawn, and used as it is turned."""
    board = data.draw(strategies.boards(rules))
    pairs = zip(steps_of(board, rules, 60), steps_of(board.turned(turns), rules, 60), strict=True)
    for plain, turned in pairs:
        assert plain.verdict is turned.verdict
        assert turned.before.trains == {
            Train(position.turned(turns, board.width, board.height), side.turned(turns), colour)
            for position, side, colour in plain.before.trains
        }
