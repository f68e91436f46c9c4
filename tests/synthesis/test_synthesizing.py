from dataclasses import replace

import pytest

from tests.helpers import ROOT
from yardspec import InputError, load_sketches, loads, prove, shipped_gadget, synthesize, to_yard
from yardspec.formats.sketches import loads_sketches
from yardspec.model import Position, Rails, Rock, Segment
from yardspec.model.sketch import Sketch
from yardspec.support import limits
from yardspec.synthesis.synthesizing import problem_for

SKETCHES = {s.gadget.name: s for s in load_sketches(ROOT / "tests/synthesis/sketches.yard")}
ENDS = "input a at (0, 0) west output z at (1, 0) east assume forwards: entered(z) == 0"
DYES = "claim dyes given forwards: design d works within 4 then exited(z, blue) == entered(a)"


def is_proved(gadget):
    """From its text alone, and with no warning."""
    results = prove(loads(to_yard([gadget]))[-1])
    return all(result.status == "proved" and not result.warnings for result in results)


def test_a_single_cell_cannot_be_a_one_way():
    assert synthesize(SKETCHES["one_cell_one_way"]).status == "impossible"


@pytest.mark.parametrize(
    ("name", "cells", "tiles"),
    [("one_way", [(0, 1), (1, 1)], 1), ("one_time_pass", [(0, 2), (0, 3), (1, 2)], 2)],
)
def test_what_is_cut_out_of_a_proved_gadget_is_found_again(name, cells, tiles):
    gadget, holes = shipped_gadget(name), {Position(*cell): None for cell in cells}
    board = gadget.board.with_cells(holes)
    designs = tuple(replace(design, board=board) for design in gadget.designs)
    cut = replace(gadget, board=board, designs=designs, scenarios=())
    result = synthesize(Sketch(cut, frozenset(holes)), minimize=True, station_trains=1)
    assert (result.tiles, result.minimal, result.warnings) == (tiles, True, ())
    assert is_proved(result.gadget)


def test_drawn_rails_are_kept_though_a_shorter_way_exists():
    text = f"gadget g {{ board {{ . .\n? ? }} {ENDS} design d {{ sw .\n? ? }} {DYES} }}"
    design = synthesize(loads_sketches(text), tiles="painter").gadget.design("d").board
    assert design[Position(0, 0)] == Rails(Segment.SOUTH_WEST)
    assert Rock() not in design.cells


def test_a_part_from_another_file_comes_along(tmp_path):
    wire = "gadget wire { board { . } input a at (0, 0) west output z at (0, 0) east }"
    (tmp_path / "parts.yard").write_text(wire)
    (tmp_path / "sketch.yard").write_text(
        f"""import wire from "parts.yard"
        gadget g {{ board {{ * ? }} place w: wire at (0, 0) {ENDS} {DYES} }}"""
    )
    result = synthesize(load_sketches(tmp_path / "sketch.yard"), rules="game")
    assert (result.tiles, result.gadget.rules) == (1, "game")
    assert is_proved(result.gadget)


def test_a_question_mark_of_the_legend_is_no_hole():
    legend = "legend { ? = painter west east: red }"
    [sketch] = loads_sketches(f"gadget g {{ {legend} board {{ ? . }} {ENDS} {DYES} }}")
    assert not sketch.holes
    assert synthesize(sketch).status == "impossible"


def test_a_minimum_that_only_warnings_make_says_so():
    text = f"gadget g {{ board {{ ? # }} {ENDS} claim shut: always entered(z) == 0 }}"
    result = synthesize(loads_sketches(text), tiles="arrival", station_trains=1, minimize=True)
    assert (result.tiles, result.minimal, result.warnings) == (1, True, ())
    assert "unless the prover warns" in result.reason


def test_running_out_of_time_is_unknown():
    result = synthesize(SKETCHES["and_gate"], timeout=0.5)
    assert (result.status, result.gadget) == ("unknown", None)
    assert "the time ran out" in result.reason


def test_a_level_is_no_sketch():
    with pytest.raises(InputError, match="is a level"):
        synthesize(loads("level l { board { . } }"))


def sized(holes=1, free=0, within=1):
    cells = ["?"] * holes + ["."] * free
    claim = f"claim c: design d works within {within} then 1 == 1"
    text = f"gadget g {{ board {{ {' '.join(cells)} }} input a at (0, 0) west {claim} }}"
    return loads_sketches(text)[0]


@pytest.mark.parametrize(
    ("limit", "arguments_for"),
    [
        (limits.HOLES, lambda n: (sized(holes=n), None, None)),
        (limits.SKETCH_CELLS, lambda n: (sized(free=n - 1), None, None)),
        (limits.SKETCH_STEPS, lambda n: (sized(within=n), None, None)),
        (limits.STATION_TRAINS, lambda n: (sized(), None, n)),
    ],
)
def test_a_sketch_is_taken_up_to_each_limit_and_no_further(limit, arguments_for):
    problem_for(*arguments_for(limit.most), rules=None)
    with pytest.raises(InputError, match=limit.what):
        problem_for(*arguments_for(limit.most + 1), rules=None)
