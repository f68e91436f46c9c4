from itertools import combinations, permutations

import pytest

from yardspec.draw.art.artwork import cell_shapes
from yardspec.draw.art.shapes import Text
from yardspec.draw.scene.moments import Look
from yardspec.draw.terminal.cells import compact_block, roomy_block
from yardspec.engines.reference import trace
from yardspec.model import (
    Arrival,
    Board,
    Colour,
    Departure,
    Painter,
    Position,
    Rails,
    Rock,
    Rules,
    Segment,
    Side,
    Splitter,
)

SWITCHES = [rails for pair in permutations(Segment, 2) if (rails := Rails(*pair)).is_switch]
PAIRS = [rails for pair in combinations(Segment, 2) if not (rails := Rails(*pair)).is_switch]
CELLS = [
    None,
    Rock(),
    *map(Rails, Segment),
    *SWITCHES,
    *PAIRS,
    *map(Splitter, Side),
    *(Painter(segment, colour) for segment in Segment for colour in Colour),
    *(Departure(side, (colour,)) for side in Side for colour in Colour),
    *(Arrival(frozenset({side}), (colour,)) for side in Side for colour in Colour),
]


@pytest.mark.parametrize("draw", [cell_shapes, roomy_block])
def test_cells_that_act_differently_look_different(draw):
    assert len({repr(draw(Look(cell))) for cell in CELLS}) == len(CELLS)


@pytest.mark.parametrize("draw", [roomy_block, compact_block])
def test_the_terminal_needs_no_colour_to_tell_cells_apart(draw):
    texts = {"".join(glyph.text for row in draw(Look(cell)) for glyph in row) for cell in CELLS}
    assert len(texts) == len(CELLS)


@pytest.mark.parametrize("entrance", Side)
def test_a_splitter_is_red_and_blue_where_the_reference_sends_those_colours(entrance):
    middle = Position(1, 1)
    station = Departure(entrance.opposite, (Colour.PURPLE,))
    cells = {middle: Splitter(entrance), middle.neighbour(entrance): station}
    split = list(trace(Board.filled(3, 3).with_cells(cells), Rules.PAPER))[1]
    sent = {t.colour[0].upper(): (t.position.x - 1, t.position.y - 1) for t in split.after.trains}

    def sign(value):
        return (value > 0) - (value < 0)

    shapes = cell_shapes(Look(Splitter(entrance)))
    assert {s.text: (sign(s.x), sign(s.y)) for s in shapes if isinstance(s, Text)} == sent
    in_terminal = {
        glyph.text: (sign(x - 3), sign(y - 1))
        for y, row in enumerate(roomy_block(Look(Splitter(entrance))))
        for x, glyph in enumerate(row)
        if glyph.text.isalpha()
    }
    assert in_terminal == sent


def lettering(look):
    return [shape.text for shape in cell_shapes(look) if isinstance(shape, Text)]


def test_a_station_shows_the_trains_that_are_still_to_come_in_order():
    colours = (Colour.RED, Colour.BLUE, Colour.RED, Colour.BROWN)
    assert lettering(Look(Departure(Side.EAST, colours))) == list("RBRN")
    assert lettering(Look(Departure(Side.EAST, colours), colours[:1])) == list("BRN")
    assert lettering(Look(Arrival(frozenset(Side), colours), (Colour.BLUE,))) == list("RRN")


def test_a_crowded_station_shows_its_next_trains_and_a_count():
    colours = (Colour.RED, Colour.BLUE) * 250
    assert lettering(Look(Departure(Side.EAST, colours), colours[:1])) == ["B", "R", "B", "499"]
