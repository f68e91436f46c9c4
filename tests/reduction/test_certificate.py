from dataclasses import replace
from itertools import islice

import pytest

from tests.reduction.instances import PETERSEN, THREE_BY_TWO, every_instance
from yardspec.formats.library import shipped_gadget, shipped_gadgets
from yardspec.model import Departure, Position, Rock, Side
from yardspec.proving.searchers import Searchers
from yardspec.reduction.building import reduce
from yardspec.reduction.certificate import Certifier

LEVEL = reduce(THREE_BY_TWO, 1)
MARKS = {mark.name: mark for mark in LEVEL.marks}


@pytest.fixture(scope="module")
def certifier():
    with Searchers() as searchers:
        yield Certifier(searchers)


def failure(certifier, level=LEVEL, k=1, **options):
    certificate = certifier.certify(level, THREE_BY_TWO, k, **options)
    assert certificate.holds is False
    return certificate.reason


def changed(cells, marks=LEVEL.marks):
    return replace(LEVEL, board=LEVEL.board.with_cells(cells), marks=tuple(marks))


def test_tiny_instances_are_certified_whatever_their_answer(certifier):
    """tests/benchmarks/reduction.py certifies all up to three variables and three clauses."""
    for formula, k in [*every_instance(1, 2), *islice(every_instance(3, 3), 400, None, 150)]:
        assert certifier.certify(reduce(formula, k), formula, k).holds, (formula, k)


def test_the_petersen_graph_is_certified(certifier):
    assert certifier.certify(reduce(PETERSEN, 2), PETERSEN, 2).holds


def test_opening_any_wall_fails(certifier):
    for position, cell in islice(LEVEL.board.items(), None, None, 5):
        if isinstance(cell, Rock):
            assert failure(certifier, changed({position: None}))


@pytest.mark.parametrize("row", ["row_1", "row_2", "row_3"])
def test_a_lane_in_place_of_a_one_time_pass_fails(certifier, row):
    mark = MARKS[row]
    lane = {cell: None if cell.y == mark.at.y + 1 else Rock() for cell in mark.cells()}
    assert "differs from one_time_pass" in failure(certifier, changed(lane))
    honest = changed(lane, [other for other in LEVEL.marks if other is not mark])
    assert any(cause in failure(certifier, honest) for cause in ("discharge", "no One-Time-Pass"))


def test_a_cross_satisfy_in_place_of_a_cross_ignore_fails(certifier):
    mark = MARKS["cross_1_2"]
    cells = dict(zip(mark.cells(), shipped_gadget("cross_satisfy").board.cells, strict=True))
    assert "differs from cross_ignore_padded" in failure(certifier, changed(cells))
    marks = [replace(m, gadget="cross_satisfy") if m is mark else m for m in LEVEL.marks]
    assert "without clause 2" in failure(certifier, changed(cells, marks))


def test_a_station_too_many_fails(certifier):
    at = MARKS["station_1"].at
    extra = replace(MARKS["station_1"], name="extra", at=Position(at.x + 4, at.y))
    station = {extra.at: Departure(Side.NORTH, ("red",))}
    assert "not rock" in failure(certifier, changed(station))
    assert "more than 1 rows" in failure(certifier, changed(station, [*LEVEL.marks, extra]))


def with_claims(name, claims):
    return [replace(g, claims=tuple(claims)) if g.name == name else g for g in shipped_gadgets()]


@pytest.mark.parametrize(
    "dropped",
    [
        "source.sends_one",
        "one_time_pass.no_way_back",
        "one_time_pass.none_made",
        "cross_ignore_padded.top_needs_bottom",
        "cross_satisfy.no_way_back",
        "cross_satisfy.row_crosses_once",
        "cross_satisfy.right_needs_left",
        "cross_satisfy.top_needs_left_or_bottom",
        "and_link.needs_both",
        "fork.only_after",
    ],
)
def test_dropping_a_needed_claim_fails(certifier, dropped):
    name, claim = dropped.split(".")
    kept = [c for c in shipped_gadget(name).claims if c.name != claim]
    assert failure(certifier, library=with_claims(name, kept))


def test_a_false_claim_is_not_built_upon(certifier):
    gadget = shipped_gadget("source")
    false = replace(gadget.claim("sends_one"), kind=gadget.claim("no_way_back").kind)
    false = replace(false, condition=replace(false.condition, right=(0,)))
    assert "sends_one is not proved" in failure(certifier, library=with_claims("source", [false]))


def test_a_certificate_that_runs_out_of_time_is_unfinished():
    with Searchers() as searchers:
        assert Certifier(searchers).certify(LEVEL, THREE_BY_TWO, 1, timeout=0.01).holds is None
