"""What each kind of claim means, and when each status is given."""

import pytest

from tests.proving.samples import CELL, ONE_WAY, TOO_HARD, gadget, open_area, result
from yardspec.formats.loading import loads
from yardspec.formats.yard.printer import to_yard
from yardspec.model import Rules
from yardspec.proving.checking import prove
from yardspec.proving.prover import Prover
from yardspec.running.scenarios import run_scenario
from yardspec.support.errors import InputError

STRAIGHT = "design straight {\n - \n}"
FORWARDS = "assume forwards: entered(z) == 0"
CALM = "assume calm: one_at_a_time"
TOGGLE = f"""{CELL} output y at (0, 0) south design d {{ -/sw }}
  assume only_a: entered(y) + entered(z) == 0"""
PAINTER = CELL.replace("board {\n    .", "legend { p = painter west east: red }\nboard {\n p")
STATION = "legend { A = arrival west: red }\nboard {\n A \n}\ninput a at (0, 0) west"
SOURCE = "legend { D = departure east: red, blue }\nboard {\n D \n}\noutput z at (0, 0) east"


@pytest.mark.parametrize(
    ("body", "claim", "status"),
    [
        (CELL, ": always exited(z) == entered(a)", "proved"),
        (CELL, ": always exited(z, red) == entered(a, red)", "refuted"),
        (CELL + FORWARDS, " given forwards: always exited(z, red) == entered(a, red)", "proved"),
        (CELL, ": always entered(a) <= 30", "refuted"),
        (CELL, ": always entered(a) <= entered(z) + 40", "refuted"),
        (CELL, ": always entered(a) + entered(a) != 3", "proved"),
        (CELL, ": always 1 < 2", "proved"),
        (CELL, ": always 2 < 1", "refuted"),
        (CELL, ": always entered(a, 2 ago) == entered(a)", "refuted"),
        (CELL, ": always entered(a) <= entered(a, 2 ago) + 2", "proved"),
        (CELL, ": always 2 * exited(z) - entered(a) == entered(a)", "proved"),
        (CELL, ": always 3 * entered(a) - 2 * entered(z) != -7", "refuted"),
        (CELL, ": always even(entered(a) + exited(z))", "proved"),
        (CELL, ": always odd(exited(z) - 1) => entered(a) != 1", "proved"),
        (CELL, ": always (entered(a) - entered(z)) % 3 < 2", "refuted"),
        (CELL + CALM, " given calm: always exited(z, green) == entered(a, green)", "proved"),
        (ONE_WAY + CALM, " given calm: always entered(a) - entered(a, 4 ago) <= 1", "proved"),
        (ONE_WAY + CALM, " given calm: always entered(a) - entered(a, 5 ago) <= 1", "refuted"),
        (
            TOGGLE,
            " given only_a: design d works within 1 then exited(z) - exited(y) == entered(a) % 2",
            "proved",
        ),
        (TOGGLE, " given only_a: design d works within 1 then even(exited(y))", "refuted"),
        (CELL, ": finally entered(a) > 0", "refuted"),
        (CELL, ": possible exited(z, green) == 2 and entered(a, green) == 0", "proved"),
        (CELL, ": possible exited(z) > entered(a)", "refuted"),
        (PAINTER, ": always exited(z, red) == entered(a) and exited(a, blue) == 0", "proved"),
        (ONE_WAY, ": always exited(z) == entered(a)", "refuted"),
        (ONE_WAY, ": finally exited(z) == entered(a)", "proved"),
        (ONE_WAY, ": always exited(z) == entered(a, 3 ago)", "proved"),
        (ONE_WAY + "assume back: entered(a) > 0", " given back: always 2 < 1", "vacuous"),
        (STATION, ": finally entered(a, red) == 1", "proved"),
        (STATION, ": always entered(a) == 1", "refuted"),
        (STATION + "\nassume shut: entered(a) == 0", " given shut: finally 1 == 1", "vacuous"),
        (STATION + "\nassume shut: entered(a) == 0", " given shut: possible 1 == 1", "refuted"),
        (SOURCE, ": always exited(z, red) == 1", "proved"),
        (SOURCE, ": always exited(z, blue) == 1", "refuted"),
        (SOURCE, ": finally exited(z) == 2", "proved"),
        (
            CELL + STRAIGHT,
            ": design straight works within 1 then exited(z) == entered(a)",
            "proved",
        ),
        (CELL + STRAIGHT, ": design straight works within 0 then 1 == 1", "refuted"),
        (CELL + STRAIGHT, ": design straight works within 1 then exited(z) < 3", "refuted"),
        (CELL + "design bent {\n nw \n}", ": design bent works within 5 then 1 == 1", "refuted"),
        (
            CELL + "design bent {\n nw \n}",
            ": design bent works within 5 when entered(a) == 2 then 1 == 1",
            "refuted",
        ),
        (
            CELL + STRAIGHT + FORWARDS,
            " given forwards: design straight works within 1 when entered(z) == 1 then 2 < 1",
            "vacuous",
        ),
        (STATION + "\ndesign d {\n A \n}", ": design d works within 1 then 1 == 1", "refuted"),
    ],
)
def test_a_claim_gets_the_status_that_its_definition_gives(searchers, body, claim, status):
    sample = gadget(body, f"claim c{claim}")
    found = Prover(searchers).check(sample, sample.claims[0], Rules.PAPER, 120)
    assert found.status == status
    if found.example is not None:
        [saved] = loads(to_yard([found.example]))
        assert run_scenario(saved, saved.scenarios[0]).problems == ()


def test_a_counterexample_has_no_needless_trains_or_rails():
    found = result(open_area(3), "claim c: always exited(z) == 0 or exited(a) > 0")
    [scenario], [design] = found.example.scenarios, found.example.designs
    assert len(scenario.entries) == 1
    assert design.board.track_count() in [(4, 1), (5, 0)]
    assert "exited(z) = 1" in found.reason


def test_a_free_column_behind_one_way_lets_a_train_in_at_the_output():
    wider = ONE_WAY.replace(" .\n", " . .\n").replace("(1, 1)", "(2, 1)")
    assert result(wider, "claim c: always entered(z) == 0", horizon=20).status == "refuted"


def test_with_a_horizon_a_true_claim_is_only_bounded():
    found = result(ONE_WAY, "claim c: always exited(z) <= entered(a)", horizon=8)
    assert (found.status, found.horizon) == ("bounded", 8)


@pytest.mark.parametrize(("horizon", "status"), [(4, "bounded"), (5, "refuted")])
def test_the_horizon_is_the_last_step_of_the_run(horizon, status):
    assert result(ONE_WAY, "claim c: always exited(z) == 0", horizon=horizon).status == status


@pytest.mark.parametrize("claim", ["always entered(a) < 5", "possible entered(a) == 1"])
def test_a_horizon_too_short_for_any_run_gives_unknown_with_advice(claim):
    found = result(STATION, f"claim c: {claim}", horizon=0)
    assert found.status == "unknown"
    assert "larger --horizon" in found.reason


def test_a_horizon_that_is_not_reached_in_time_gives_unknown():
    [found] = prove(loads(TOO_HARD)[0], horizon=500, timeout=2)
    assert found.status == "unknown"
    assert "time ran out" in found.reason


def test_an_open_area_of_any_size_makes_no_train():
    assumption = "assume one: entered(a) + entered(z) <= 1"
    found = result(
        open_area(10), assumption, "claim c given one: always exited(z) + exited(a) <= 1"
    )
    assert (found.status, found.method) == ("proved", "conservation")


@pytest.mark.parametrize("options", [{"horizon": -1}, {"timeout": 0}, {"timeout": float("nan")}])
def test_senseless_limits_are_refused(options):
    with pytest.raises(InputError):
        result(CELL, "claim c: always 1 == 1", **options)
