import pytest

from tests.draw.samples import ITEMS, LEAKY
from tests.helpers import yardspec
from yardspec.draw.pictures import picture
from yardspec.draw.saving import save
from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.grid import Region
from yardspec.formats.library import shipped_gadget
from yardspec.model import Rules
from yardspec.support.errors import InputError


def chosen(running, **choice):
    return [(scene.name, scene.facts[0]) for scene in choose(ITEMS, Choice(**choice), running)]


def test_by_default_everything_is_shown():
    assert [name for name, _ in chosen(False)] == ["sorting", "wreck", "roundabout", *["dye"] * 3]


@pytest.mark.parametrize(
    ("running", "choice", "expected"),
    [
        (False, {"name": "dye"}, ["3×1", "design straight", "design broken"]),
        (True, {"name": "dye"}, ["scenario passes", "scenario derails"]),
        (False, {"design": "broken"}, ["design broken"]),
        (True, {"design": "broken"}, ["scenario derails"]),
        (False, {"scenario": "passes"}, ["scenario passes"]),
        (False, {"name": "dye", "rails": False}, ["3×1"]),
    ],
)
def test_a_gadget_is_drawn_by_its_designs_and_run_by_its_scenarios(running, choice, expected):
    assert chosen(running, **choice) == [("dye", fact) for fact in expected]


def test_a_saved_counterexample_explains_itself_in_every_picture(tmp_path):
    save([LEAKY], tmp_path / "leaky.yard")
    for shown in (yardspec("show", tmp_path / "leaky.yard").stdout, LEAKY._repr_svg_()):
        assert "step 9" in shown.partition("Claim")[0]
        assert "Fails at step 9" in shown
    assert "Fails" not in picture(LEAKY, design="rails").svg


def test_rails_can_be_left_out_and_rules_overridden():
    [scene] = choose(ITEMS, Choice("sorting", rails=False, rules=Rules.GAME), False)
    assert (scene.board.track_count(), scene.rules) == ((0, 0), Rules.GAME)


def test_a_part_is_shown_with_a_cell_of_its_surroundings():
    gadget = shipped_gadget("cross_satisfy")
    mark = gadget.parts[0].mark()
    [scene] = choose([gadget], Choice(part=mark.name, rails=False), False)
    assert scene.view.overlap(Region.of(mark)) == Region.of(mark)
    assert scene.view.area <= (mark.width + 2) * (mark.height + 2)


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        (Choice(name="wrek"), "did you mean 'wreck'"),
        (Choice(design="x"), "choose from straight, broken"),
        (Choice(design="broken", scenario="passes"), "no scenario named 'passes'"),
        (Choice(name="wreck", scenario="passes"), "none to choose from"),
        (Choice(part="x"), "no part named 'x'"),
        (Choice(region=Region(9, 9, 1, 1)), "outside sorting, whose board is 4×2"),
    ],
)
def test_a_choice_that_matches_nothing_is_refused(choice, message):
    with pytest.raises(InputError, match=message):
        choose(ITEMS, choice, False)
