import pytest

from tests.proving.samples import ONE_WAY, gadget
from yardspec.running.scenarios import run_scenario

DESIGN = "design pass {\n se sw \n S ne/se \n ne nw \n}"


def problems(*lines):
    sample = gadget(ONE_WAY, DESIGN, "scenario s of pass {", *lines, "}")
    return run_scenario(sample, sample.scenarios[0]).problems


def test_a_gadget_may_stand_empty_between_trains():
    assert not problems(
        "enter a red at 1", "enter a blue at 40", "exit z", "exit z red", "expect won in 44"
    )


@pytest.mark.parametrize(
    ("exits", "expected"),
    [
        ("", ("unexpected: exit z red at 4",)),
        ("exit z red at 4\nexit z", ("missing: exit z",)),
        ("exit z blue", ("missing: exit z blue", "unexpected: exit z red at 4")),
        ("exit z at 5", ("missing: exit z at 5", "unexpected: exit z red at 4")),
    ],
)
def test_the_exits_must_be_exactly_those_listed(exits, expected):
    assert problems("enter a red at 1", exits) == expected


def test_a_crash_is_a_problem_unless_it_is_expected():
    assert "splitter" in problems("enter z red at 1")[1]
    assert not problems("enter z red at 1", "expect crashed in 4")
