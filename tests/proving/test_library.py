"""The shipped gadgets, and what the paper says of them."""

from dataclasses import replace

import pytest

from tests.helpers import json_lines, yardspec
from yardspec.formats.library import shipped_gadget, shipped_gadgets
from yardspec.model import Arrival, Colour, Departure, Painter, Position, Rails
from yardspec.proving.checking import prove
from yardspec.proving.layouts import surviving_layouts
from yardspec.running.scenarios import run_scenario

CLAIMS = [(gadget.name, claim.name) for gadget in shipped_gadgets() for claim in gadget.claims]


@pytest.mark.parametrize("rules", ["paper", "game"])
def test_every_shipped_claim_and_lemma_is_proved(rules):
    finished = yardspec("prove", "--json", "--strict", "--rules", rules, "--timeout", 300)
    statuses = {(row["gadget"], row["claim"]): row["status"] for row in json_lines(finished)}
    expected = [*CLAIMS, ("lemma", "parity"), ("lemma", "conservation")]
    assert statuses == dict.fromkeys(expected, "proved")
    assert [row for row in json_lines(finished) if row["warnings"] or row["reason"]] == []
    assert finished.returncode == 0


@pytest.mark.parametrize("gadget", shipped_gadgets(), ids=lambda gadget: gadget.name)
def test_a_gadget_uses_only_the_papers_tiles_and_its_scenarios_run(gadget):
    for cell in gadget.board.cells:
        if isinstance(cell, Painter):
            assert cell.segment.is_straight
            assert cell.colour in (Colour.RED, Colour.BLUE)
        if isinstance(cell, Arrival | Departure):
            assert cell.colours in ((Colour.RED,), (Colour.BLUE,))
            assert isinstance(cell, Departure) or len(cell.sides) == 1
    assert [run_scenario(gadget, s).problems for s in gadget.scenarios] == [()] * len(
        gadget.scenarios
    )


def test_cross_ignore_needs_its_assumption_of_one_row_train():
    gadget = shipped_gadget("cross_ignore")
    careless = replace(gadget.claim("top_needs_bottom"), given=("closed_behind",))
    [found] = prove(replace(gadget, claims=(careless,)), horizon=20)
    assert found.status == "refuted"
    assert [entry.port for entry in found.example.scenarios[0].entries] == ["left", "left"]


def segments(board):
    return {(p, s) for p, cell in board.items() if isinstance(cell, Rails) for s in cell.segments}


def layouts(name, **options):
    gadget = shipped_gadget(name)
    if "given" in options:
        gadget = replace(gadget, assumptions=shipped_gadget("cross_ignore").assumptions)
    found = surviving_layouts(gadget, timeout=300, **options)
    assert found.complete
    return [segments(board) for board in found.boards]


@pytest.mark.parametrize("name", ["lane", "one_way"])
def test_the_rails_are_forced_if_any_train_comes(name):
    assert layouts(name) == [set(), segments(shipped_gadget(name).designs[0].board)]


def test_the_rails_of_the_upper_part_of_and_are_forced():
    upper = [Position(x, y) for x in range(4) for y in range(3)]
    assert layouts("and_gate", cells=upper) == [{((1, 0), "|"), ((2, 2), "|")}]


IN_THE_MATRIX = ("one_each", "closed_behind")


def test_cross_ignore_passes_the_row_alone_or_crosses_or_merges():
    found = layouts("cross_ignore", given=IN_THE_MATRIX)
    at_the_painters = [{s for p, s in layout if p == (1, 3)} for layout in found]
    assert sorted(map(sorted, at_the_painters)) == [["-"], ["-", "se"], ["-", "|"]]
    design = segments(shipped_gadget("cross_ignore").design("cross").board)
    assert all(layout - {((1, 3), "se")} <= design for layout in found)


def test_the_fork_of_cross_satisfy_has_the_papers_two_layouts_and_three_more():
    fork = {Position(x, y) for x in range(4) for y in range(4, 9)}
    found = layouts("cross_satisfy", given=IN_THE_MATRIX, cells=fork)
    designs = [segments(design.board) for design in shipped_gadget("cross_satisfy").designs]
    assert all({rail for rail in design if rail[0] in fork} in found for design in designs)
    assert len(found) == 5
