import json
from dataclasses import replace

import pytest

from tests.solving.puzzles import BLOCKED, HARD, STRAIGHT, TWO_WAYS
from yardspec.model import Rules
from yardspec.solving import packs
from yardspec.solving.packs import solve_pack
from yardspec.support.errors import InputError

LEVELS = [STRAIGHT, BLOCKED, TWO_WAYS]


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    path = tmp_path_factory.mktemp("journal") / "results.jsonl"
    return list(solve_pack(LEVELS, minimize=True, results=path)), path.read_text()


@pytest.fixture
def path(tmp_path, first_run):
    path = tmp_path / "results.jsonl"
    path.write_text(first_run[1])
    return path


@pytest.fixture
def jobs(monkeypatch):
    """What is sent to be solved. Each job ends at once, with nothing found."""
    sent = []

    def run_locally(jobs, _processes):
        for job in jobs:
            sent.append(job)
            yield job.number, packs.Started()
            yield job.number, packs.Ended(job.seconds)

    monkeypatch.setattr(packs, "run_locally", run_locally)
    return sent


def answers(results):
    return [replace(result, seconds=0) for result in results]


@pytest.mark.parametrize(
    ("encoding", "newline"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]
)
def test_finished_levels_are_not_solved_again(first_run, path, jobs, encoding, newline):
    path.write_text(first_run[1].rstrip(), encoding, newline=newline)
    assert answers(solve_pack(LEVELS, minimize=True, results=path)) == answers(first_run[0])
    assert jobs == []
    assert path.read_text() == first_run[1]


def test_a_level_that_met_the_cap_on_steps_is_taken_up_again_with_another_cap(tmp_path):
    def result(cap):
        [only] = solve_pack([STRAIGHT], max_steps=cap, results=tmp_path / "capped.jsonl")
        return only

    capped = result(2)
    assert "the cap of 2 steps" in capped.reason
    assert answers([result(2)]) == answers([capped])
    assert result(3).status == "solved"


def test_a_result_belongs_to_the_board_the_rules_and_the_goal_not_to_the_name(path, jobs):
    renamed, other_rules = replace(STRAIGHT, name="new"), replace(STRAIGHT, rules=Rules.GAME)
    other_board = replace(HARD, name=STRAIGHT.name)
    list(solve_pack([renamed, other_rules, other_board], minimize=True, results=path))
    assert [job.number for job in jobs] == [1, 2]
    list(solve_pack([STRAIGHT], limit=3, results=path))
    assert len(jobs) == 3


def test_an_open_level_goes_on_from_its_best_with_more_time_or_another_seed(path, jobs):
    line = json.loads(path.read_text().splitlines()[2])
    path.write_text(json.dumps(line | {"proof": None}) + "\n")
    for change, sent in [({}, 0), ({"timeout": 90}, 1), ({"timeout": 90}, 1), ({"seed": 1}, 2)]:
        [result] = solve_pack([TWO_WAYS], minimize=True, **change, results=path)
        assert (result.status, len(jobs)) == ("solved", sent)
    assert jobs[0].known == result.solutions


@pytest.mark.parametrize("kept", [3, 60, -2])
def test_a_line_whose_writing_was_cut_off_is_dropped(path, jobs, kept):
    *whole, last = path.read_text().splitlines()
    path.write_text("\n".join([*whole, last[:kept]]))
    list(solve_pack(LEVELS, minimize=True, results=path))
    assert [job.number for job in jobs] == [2]
    assert len([json.loads(line) for line in path.read_text().splitlines()]) == 3


@pytest.mark.parametrize("text", ["level mine {", "notes\n", '{"name": "x"}\n', "[1]"])
def test_a_file_of_another_kind_is_refused_and_left_alone(path, text):
    path.write_text(text)
    with pytest.raises(InputError, match=r"results.jsonl:1: .* not a line that"):
        list(solve_pack(LEVELS, results=path))
    assert path.read_text() == text


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('[1, 0, "-"]', '[1, 0, "|"]', "do not win"),
        ('[1, 0, "-"]', '[0, 0, "-"]', r"cannot be laid at \(0, 0\)"),
        ('[1, 0, "-"]', '[9, 9, "-"]', r"cannot be laid at \(9, 9\)"),
        ('"searched": 60.0', '"searched": "long"', "number of seconds"),
    ],
)
def test_a_damaged_line_is_named(path, old, new, words):
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=f"results.jsonl:1: .*{words}"):
        list(solve_pack(LEVELS, minimize=True, results=path))
