"""Proofs from the claims of parts."""

from dataclasses import replace

import pytest

from tests.proving.samples import gadget, result
from yardspec import loads, shipped_gadget, to_json, to_yard
from yardspec.formats.validation import gadget_faults
from yardspec.model import Board, Comparison, Count, Design, Gadget, Part, Port, Position, Rules
from yardspec.proving.counting import proof as counting
from yardspec.proving.counting.facts import Fact, Placed, claim_as_fact, safety_claims
from yardspec.proving.questions import counterexample_question

CELL = """gadget cell {
  board {
    .
  }
  input a at (0, 0) west
  output z at (0, 0) east
  assume nothing_from_west: entered(a) == 0
  assume nothing_from_east: entered(z) == 0
  claim quiet_east given nothing_from_west: always exited(z) == 0
  claim quiet_west given nothing_from_east: always exited(a) == 0
}"""


def by_parts(outer, facts=None):
    parts = [
        Placed(part, facts or [claim_as_fact(part.gadget, c) for c in safety_claims(part.gadget)])
        for part in outer.parts
    ]
    return counting.prove(counterexample_question(outer, outer.claims[0], Rules.PAPER), parts, 60)


def test_a_row_of_turned_one_ways_is_proved_from_its_parts():
    rows = "\n".join(["* * *", "* * *", "# . #"] * 6)
    places = [f"place p{i}: one_way at (0, {3 * i}) turned left" for i in range(6)]
    found = result(
        f"board {{\n{rows}\n}}",
        *places,
        "input a at (1, 17) south\noutput z at (1, 0) north",
        "claim c: always exited(z) <= entered(a)",
        before="import one_way",
    )
    assert (found.status, found.method) == ("proved", "parts")


PRISM = """gadget prism {
  legend { S = splitter south }
  board { S }
  input a at (0, 0) south
  output l at (0, 0) west
  output r at (0, 0) east
  claim blue_left: always exited(l, blue) >= entered(a, purple)
}"""


@pytest.mark.parametrize(("port", "status"), [("west", "proved"), ("east", "refuted")])
def test_a_mirrored_splitter_still_sends_blue_to_the_left(port, status):
    found = result(
        "board { * } place p: prism at (0, 0) mirrored input a at (0, 0) south",
        "output west at (0, 0) west output east at (0, 0) east",
        f"claim c: always exited({port}, blue) >= entered(a, purple)",
        before=PRISM,
    )
    assert found.status == status


@pytest.mark.parametrize("turns", range(4))
def test_a_mirror_image_is_a_sound_gadget_that_saves_and_mirrors_back(turns):
    inner = shipped_gadget("cross_satisfy")
    part = Part("p", inner, Position(0, 0), turns, mirrored=True)
    ports = tuple(Port(p.name, p.role, *part.edge_of(p)) for p in inner.ports)
    designs = tuple(Design(d.name, part.oriented(d.board)) for d in inner.designs)
    outer = Gadget("outer", part.oriented(inner.board), ports, parts=(part,), designs=designs)
    for each in (outer, outer.mirror_image, inner.mirror_image):
        assert list(gadget_faults(each)) == []
        assert loads(to_yard([each]))[-1:] == loads(to_json([each])) == [each]
        assert each.mirror_image.mirror_image == each


def test_a_part_that_is_not_sealed_does_not_lend_its_claims():
    found = result(
        "board {\n * * . \n * * . \n * * . \n}\nplace p: one_way at (0, 0)",
        "input a at (0, 1) west\noutput z at (2, 1) east",
        "claim c: always exited(z) <= entered(a)",
        before="import one_way",
    )
    assert found.status == "refuted"


def test_a_port_of_the_whole_in_the_wall_of_a_part_breaks_its_seal():
    found = result(
        "board {\n * * \n * * \n * * \n}\nplace p: one_way at (0, 0)",
        "input a at (0, 1) west\noutput z at (1, 1) east\ninput side at (1, 0) north",
        "claim c: always exited(z) <= entered(a)",
        before="import one_way",
    )
    assert found.status == "refuted"


def test_a_part_that_the_board_does_not_hold_lends_nothing():
    outer = gadget(
        "board {\n * * \n * * \n * * \n}\nplace p: one_way at (0, 0)",
        "input a at (0, 1) west\noutput z at (1, 1) east\nclaim c: always entered(z) == 0",
        before="import one_way",
    )
    assert by_parts(outer) is not None
    assert by_parts(replace(outer, board=Board.filled(2, 3))) is None


def test_a_false_claim_of_a_part_is_not_used():
    found = result(
        "board {\n * \n}\nplace p: cell at (0, 0)\ninput a at (0, 0) west\noutput z at (0, 0) east",
        "claim c: always exited(z) == 0",
        before=CELL.replace("quiet_east given nothing_from_west", "quiet_east"),
    )
    assert found.status == "refuted"


@pytest.mark.parametrize(("given", "holds"), [("given shut", True), ("", False)])
def test_a_claim_of_a_part_counts_only_when_its_assumptions_are_discharged(given, holds):
    outer = gadget(
        "board {\n * * \n}\nplace p: cell at (0, 0)\nplace q: cell at (1, 0)",
        "input a at (0, 0) west\noutput z at (1, 0) east\nassume shut: entered(a) == 0",
        f"claim c {given}: always exited(z) == 0",
        before=CELL,
    )
    assert (by_parts(outer) is not None) == holds


def test_two_parts_cannot_discharge_each_others_assumptions():
    outer = gadget(
        "board {\n * * \n}\nplace p: cell at (0, 0)\nplace q: cell at (1, 0) turned around",
        "input a at (0, 0) west\noutput z at (1, 0) east",
        "claim c: always exited(z) == 0",
        before=CELL,
    )

    def none(way, port):
        return Comparison((Count(way, port),), "==", (0,))

    each_trusts_the_other = [
        Fact(none("exited", port), False, (none("entered", "z"),)) for port in "az"
    ]
    assert by_parts(outer, each_trusts_the_other) is None
