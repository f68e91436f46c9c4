from dataclasses import replace

import pytest

from tests.draw.samples import DYE, ROUNDABOUT, SORTING, WRECK, straight_line
from yardspec.draw.scene import recording
from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.recording import Window, frozen_at, record
from yardspec.draw.scene.scenes import level_scene
from yardspec.engines.reference import trace
from yardspec.formats.library import shipped_gadget
from yardspec.model import Expectation, Outcome, Verdict
from yardspec.support.errors import InputError

LINE = level_scene(straight_line(29))
STEPS = tuple(trace(LINE.board, LINE.rules))


@pytest.mark.parametrize("window", [Window(), Window(0, 31), Window("end"), Window("end", 31)])
def test_a_run_that_fits_is_whole_and_needs_no_notice(window):
    recorded = record(LINE, window)
    assert (recorded.steps, recorded.notice) == (STEPS, None)


@pytest.mark.parametrize(
    ("window", "first", "last"),
    [
        (Window(0, 30), 0, 29),
        (Window(7, 5), 7, 11),
        (Window(28), 28, 30),
        (Window("end", 4), 27, 30),
    ],
)
def test_a_window_holds_those_steps_of_the_trace_and_says_so(window, first, last):
    recorded = record(LINE, window)
    assert (recorded.first, recorded.steps) == (first, STEPS[first : last + 1])
    assert f"steps {first} to {last} of a run that ends won at step 30" in recorded.notice


def test_no_verdict_is_claimed_for_a_run_that_was_not_followed_to_its_end(monkeypatch):
    monkeypatch.setattr(recording, "_LOOK_AHEAD", 5)
    recorded = record(LINE, Window(0, 3))
    assert recorded.outcome is None
    assert "of a longer run" in recorded.notice


def test_a_busy_run_gets_a_shorter_window_unless_one_is_asked_for(monkeypatch):
    monkeypatch.setattr(recording, "_DEFAULT_EVENTS", 10)
    assert len(record(LINE, Window()).steps) == 5
    assert len(record(LINE, Window(0, 20)).steps) == 20


def test_a_run_that_is_cut_off_is_undecided_and_says_how_to_go_on():
    recorded = record(LINE, Window(max_steps=6))
    assert recorded.outcome == Outcome(Verdict.UNDECIDED, 6)
    assert "--max-steps" in recorded.notice


def test_a_loop_ends_a_recording():
    assert record(level_scene(ROUNDABOUT), Window()).outcome.verdict is Verdict.LOOPED


@pytest.mark.parametrize("job", [record, frozen_at])
def test_a_step_after_the_end_is_refused(job):
    with pytest.raises(InputError, match="no step 5: its run ends won at step 4"):
        job(level_scene(SORTING), Window(5))


@pytest.mark.parametrize(
    ("item", "is_still"),
    [
        (replace(SORTING, board=SORTING.board.without_rails()), True),
        (
            replace(SORTING, board=SORTING.board.without_rails(), expect=Expectation("crashed")),
            False,
        ),
        (replace(SORTING, board=straight_line(0).board), False),
        (replace(DYE, scenarios=()), True),
        (shipped_gadget("source"), False),
        (WRECK, False),
    ],
)
def test_only_what_lacks_its_rails_or_its_trains_is_not_replayed(item, is_still):
    scene = choose([item], Choice(), running=True)[0]
    assert (recording.replayed(scene)[1] is None) == is_still
    assert recording.replayed(scene, anyway=True)[1] is not None
