"""The game's 233 solutions, and the figures that the spec draws from them."""

import pytest

from tests.conformance.faults import DoesNotMixBetweenCells
from tests.conformance.more_faults import UNLISTED
from tests.official import needs_official_levels, official_codes, official_rows
from yardspec.engines import fast, reference
from yardspec.formats.json_format import level_to_json
from yardspec.formats.loading import loads
from yardspec.model import Rules, Verdict

pytestmark = needs_official_levels


@pytest.fixture(scope="module")
def levels():
    return loads(official_codes())


@pytest.mark.parametrize("engine", [reference, fast])
def test_all_solutions_win_and_all_but_one_in_the_recorded_steps(engine, levels):
    recorded = {row["level_slug"]: int(row["example_solution_steps"]) for row in official_rows()}
    outcomes = {level.name: engine.run(level.board, Rules.GAME) for level in levels}
    assert [outcome.verdict for outcome in outcomes.values()] == [Verdict.WON] * 233
    assert sum(outcome.steps == recorded[name] for name, outcome in outcomes.items()) == 232


@pytest.mark.parametrize("engine", [reference, fast])
def test_215_solutions_win_under_the_papers_rules(engine, levels):
    assert sum(engine.run(level.board, Rules.PAPER).verdict == "won" for level in levels) == 215


@pytest.mark.parametrize(
    ("reading", "wins"),
    [
        (UNLISTED["swaps_the_splitters_sides"], 205),
        (UNLISTED["does_not_mix_across_a_crossing"], 223),
        (DoesNotMixBetweenCells, 209),
    ],
)
def test_other_readings_of_the_paper_lose_as_many_solutions_as_the_spec_says(reading, wins, levels):
    requests = [{"rules": "game", "max_steps": 500, "level": level_to_json(one)} for one in levels]
    assert sum(reading.answer(request)["verdict"] == "won" for request in requests) == wins
