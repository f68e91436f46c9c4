import pytest

from tests.engines.sketches import sketch
from yardspec.model import Rules
from yardspec.running.unspecified import reaches_unspecified


def on_a_crossing(first, second, third):
    return sketch(
        ". B .; A + C; . | .",
        A=f"departure east: {first}",
        B=f"departure south: {second}",
        C=f"departure west: {third}",
    )


def merging_while_one_comes(first, second, oncoming):
    return sketch(
        "A -/se -/sw C; . B | .",
        A=f"departure east: {first}",
        B=f"departure north: {second}",
        C=f"departure west: {oncoming}",
    )


def on_a_switch(first, second, third):
    return sketch(
        "A -/se C; . B .",
        A=f"departure east: {first}",
        B=f"departure north: {second}",
        C=f"departure west: {third}",
    )


@pytest.mark.parametrize(
    ("scene", "colours", "unspecified"),
    [
        (on_a_crossing, "red blue purple", True),
        (on_a_crossing, "red red blue", True),
        (on_a_crossing, "red red red", False),
        (on_a_crossing, "red yellow blue", False),
        (on_a_crossing, "red red purple", False),
        (merging_while_one_comes, "red red blue", True),
        (merging_while_one_comes, "red blue purple", True),
        (merging_while_one_comes, "red yellow blue", True),
        (merging_while_one_comes, "green green green", False),
        (merging_while_one_comes, "red blue brown", False),
        (on_a_switch, "red blue purple", False),
    ],
)
def test_a_run_is_unspecified_only_where_the_order_of_mixing_matters(scene, colours, unspecified):
    assert reaches_unspecified(scene(*colours.split()), Rules.GAME) is unspecified
