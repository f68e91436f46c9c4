import pytest

from tests.formats import samples
from tests.helpers import ROOT
from tests.official import needs_official_levels, official_codes
from yardspec.formats.loading import load, read_document
from yardspec.lint.checking import check, warnings_of
from yardspec.lint.supply import shortfalls
from yardspec.lint.walls import walled_stations
from yardspec.model import Level


def kinds(text):
    return [found.kind for found in warnings_of(read_document(text, "f.yard"))]


def level(rows, *legend, extra=""):
    entries = "\n".join(legend)
    return f"level a {{ legend {{ {entries} }} board {{ {rows} }} {extra} }}"


D, A = "D = departure east: red", "A = arrival west: red"
BLUE, PURPLE = "B = departure east: blue", "A = arrival west: purple"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (level("D . A", D, A), []),
        (level("D A", D, A), []),
        (level("D # . A", D, A), ["faces-wall"]),
        (level("A . D", D, A), ["faces-wall", "faces-wall"]),
        (level("D S . A", D, A, "S = splitter north"), ["faces-wall"]),
        (level("D . A", D, "A = arrival west north: red"), []),
        (level("D # A", D, A, extra="expect crashed"), []),
        (level("D . A", D, A, BLUE), ["unused"]),
        (level(".", extra="expect looped in 4"), ["unused"]),
        (level(".") + level("."), ["same-name"]),
        (level("D . A", D, PURPLE), ["unwanted-train", "unmade-colour"]),
        (level("D . A\n. . .\nB . .", D, BLUE, PURPLE), []),
        (level("D . A\nB . .", D, BLUE, PURPLE), ["phase"]),
        (level("D . A\nB . .", D, BLUE, "A = arrival west: purple, purple"), []),
        (level("D . A", "D = departure east: red, red", A), ["phase"]),
        (
            level("D . A", "D = departure east: red, red, blue", "A = arrival west: red, blue"),
            ["phase"],
        ),
        (level("D . A", D, "A = arrival west: red, red"), ["too-few-trains"]),
        (level("D S . A", D, "A = arrival west: red, red", "S = splitter west"), []),
        (
            level("D p A", D, PURPLE, "p = painter east west: blue"),
            ["unwanted-train", "unmade-colour"],
        ),
        (level("D p A", D, "A = arrival west: blue", "p = painter east west: blue"), []),
        (level("D S . A", "D = departure east: purple", A, "S = splitter west"), []),
        ("gadget g { board { # } input a at (0, 0) west }", ["faces-wall"]),
        (f"gadget g {{ legend {{ {D} }} board {{ D }} output a at (0, 0) east }}", []),
        ("gadget g { board { . } assume a: 1 == 1 }", ["unused"]),
        ("import one_way\n" + level("."), ["unused"]),
        (samples.GADGETS, ["unsealed", "unsealed"]),
    ],
)
def test_a_warning_fires_when_it_is_true_and_not_otherwise(text, expected):
    assert kinds(text) == expected


def test_a_solution_that_wins_under_one_rule_set_is_pointed_out():
    [found] = warnings_of(read_document(samples.WINS_UNDER_GAME, "f.yard"))
    assert found.kind == "one-rule-set"
    assert "wins only under the `game` rules; under `paper` it crashes" in found.message


def test_a_warning_points_at_its_cell():
    [found] = warnings_of(read_document(level("\n. D # . A", D, A), "f.yard"))
    assert str(found).startswith(
        "f.yard:3:3: warning: the departure station at (1, 0) faces a wall"
    )


def test_bad_input_is_a_finding():
    [found] = check("missing.yard")
    assert (found.severity, found.message) == ("error", "no such file")


def test_the_shipped_gadgets_have_no_findings():
    paths = sorted((ROOT / "spec/gadgets").glob("*.yard"))
    assert paths
    assert [str(found) for path in paths for found in check(path)] == []


@needs_official_levels
def test_the_games_levels_are_warned_only_of_the_18_that_lose_under_the_papers_rules(tmp_path):
    path = tmp_path / "official.txt"
    path.write_text(official_codes())
    assert [found.kind for found in check(path)] == ["one-rule-set"] * 18


def test_no_shipped_level_that_wins_is_called_unwinnable():
    items = [item for path in (ROOT / "spec").rglob("*.yard") for item in load(path)]
    won = [i for i in items if isinstance(i, Level) and i.expect and i.expect.verdict == "won"]
    assert won
    for each in won:
        assert [*walled_stations(each.board), *shortfalls(each.board)] == [], each.name


@pytest.mark.parametrize(("beside", "expected"), [("#", []), (".", ["unsealed"])])
def test_a_part_that_trains_can_leave_elsewhere_than_by_a_port_is_pointed_out(beside, expected):
    board = f"board {{\n * * {beside}\n * * .\n * * #\n}}"
    assert kinds(f"import one_way gadget g {{ {board} place p: one_way at (0, 0) }}") == expected
