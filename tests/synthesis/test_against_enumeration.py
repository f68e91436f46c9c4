"""`impossible` and `proved minimal`, held to a list of every filling on the reference."""

import pytest

from tests.synthesis.exhaustive import fewest_tiles
from tests.synthesis.random_sketches import (
    compared_with_exhaustive_search,
    is_decided,
    random_sketch,
)
from yardspec import prove
from yardspec.formats.sketches import loads_sketches
from yardspec.synthesis.relaxing import relaxed
from yardspec.synthesis.stock import Stock, TileKind
from yardspec.synthesis.synthesizing import problem_for

ONE_RED = "assume one: entered(a) <= 1 and entered(a, red) == entered(a) and entered(z) == 0"
ENDS = "input a at (0, 0) west output z at (1, 0) east"


def sketch_of(board, claim, ports=ENDS):
    legend = "legend { B = arrival west: blue }"
    text = (
        f"gadget g {{ {legend} board {{ {board} }} {ports} {ONE_RED} claim c given one: {claim} }}"
    )
    return loads_sketches(text)[0]


def stock_of(*kinds):
    return Stock(frozenset(map(TileKind, kinds)), station_trains=1)


@pytest.mark.parametrize("seed", [1, 2, 3, 4, 8, 9, 12, 14, 17])
def test_a_random_sketch_gets_the_answer_of_exhaustive_search(seed):
    assert is_decided(compared_with_exhaustive_search(*random_sketch(seed), seconds=300))


@pytest.mark.parametrize(("kinds", "tiles"), [(["painter", "splitter"], 2), (["splitter"], None)])
def test_a_copy_in_another_colour_takes_a_splitter_and_a_painter(kinds, tiles):
    ports = "input a at (0, 0) north output y at (0, 0) west output z at (1, 0) east"
    claim = "design d works within 2 then exited(y) == entered(a) and exited(z, blue) == entered(a)"
    text = f"""gadget g {{ board {{ ? ? }} {ports} {ONE_RED} assume shut: entered(y) == 0
        claim c given one, shut: {claim} }}"""
    result = compared_with_exhaustive_search(loads_sketches(text)[0], stock_of(*kinds), 300)
    assert is_decided(result)
    assert result.tiles == tiles


@pytest.mark.parametrize(
    ("board", "claim", "kinds", "is_ruled_out"),
    [
        ("? ?", "possible exited(z) == 2", ["painter"], True),
        ("? ?", "design d works within 2 then exited(z) == 2 * entered(a)", ["painter"], True),
        ("? ?", "possible exited(z, blue) == 1", [], True),
        ("? ?", "possible exited(z, blue) == 1", ["painter"], False),
        ("? ?", "design d works within 2 then exited(z, blue) == entered(a)", ["painter"], False),
        ("? B", "possible entered(a) == 1", ["painter"], False),
        ("? ?", "possible entered(a) == 1 and exited(z) + exited(a) == 0", ["arrival"], False),
    ],
)
def test_free_holes_rule_out_only_what_no_filling_can_do(board, claim, kinds, is_ruled_out):
    sketch = sketch_of(board, claim)
    gadget = relaxed(problem_for(sketch, kinds, 1, None))
    assert (gadget is not None and prove(gadget)[0].status == "refuted") == is_ruled_out
    assert (fewest_tiles(sketch, stock_of(*kinds)) is None) == is_ruled_out
