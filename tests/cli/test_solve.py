import json
import os
import re
import signal
import subprocess
import sys
from dataclasses import replace

import pytest

from tests.helpers import json_lines, yardspec
from tests.solving.puzzles import BLOCKED, HARD, STRAIGHT, TWO_WAYS, puzzle
from yardspec.engines import reference
from yardspec.formats.codes import from_code
from yardspec.formats.json_format import level_from_json
from yardspec.formats.loading import load, loads
from yardspec.formats.yard.printer import to_yard
from yardspec.reduction.counter import counter_level


def solve(levels, *options):
    return yardspec("solve", "-", *options, input=to_yard(levels))


def test_the_output_can_be_run_even_if_a_level_has_no_solution():
    hostile = replace(BLOCKED, name="two\nlines \x1b[2J")
    finished = solve([TWO_WAYS, hostile], "--minimize")
    assert finished.returncode == 1
    assert "// two_ways: optimal under the paper rules: 5+0 rails" in finished.stdout
    assert "no way leads from the departure station at (0, 0)" in finished.stdout
    assert "\x1b" not in finished.stdout
    assert yardspec("run", "-", input=finished.stdout).stdout == "two_ways: won in 6 steps\n"


def test_json_has_the_fixed_keys_and_a_code_that_wins():
    solved, impossible = json_lines(solve([STRAIGHT, BLOCKED], "--json", "--rules", "game"))
    keys = ("name", "status", "steps", "cells", "doubles", "rules")
    assert [solved[key] for key in keys] == ["straight", "solved", 3, 2, 0, "game"]
    assert reference.run(from_code(solved["code"]), "game") == ("won", 3)
    assert [impossible[key] for key in keys] == ["blocked", "impossible", None, None, None, "game"]
    assert impossible["code"] is None


def test_a_solution_that_has_no_code_is_given_as_a_level():
    reds = ", ".join(["red"] * 10)
    many = puzzle("many", f"D = departure east: {reds}; A = arrival west: {reds}", "D . A")
    [line] = json_lines(solve([many], "--json"))
    assert line["code"] is None
    assert level_from_json(line["level"]).board.track_count() == (1, 0)


def test_running_out_of_time_is_a_missing_answer():
    finished = solve([HARD], "--timeout", "0.5")
    assert finished.returncode == 3
    assert "hard: unknown under the paper rules\n//   time ran out" in finished.stdout


def test_all_prints_each_solution_as_a_level():
    finished = solve([TWO_WAYS], "--all", "--limit", "3")
    assert finished.returncode == 0
    assert "3 solutions, and there may be more, but none smaller" in finished.stdout
    levels = loads(finished.stdout)
    assert [level.name for level in levels] == ["two_ways_1", "two_ways_2", "two_ways_3"]
    assert len({level.board for level in levels}) == 3


def test_a_saved_pack_holds_its_unsolved_levels_too(tmp_path):
    pack = tmp_path / "pack.yard"
    pack.write_text(to_yard([STRAIGHT, BLOCKED]))
    finished = yardspec("solve", pack, "-o", tmp_path / "out.yard")
    assert finished.stdout.startswith("straight: solved")
    assert [level.board.track_count() for level in load(tmp_path / "out.yard")] == [(2, 0), (0, 0)]


NOTED = """// A pack for beginners.
import wire from "parts.yard"

level first {  // the easy one
  legend {
    D = departure east: red  // only one
    A = arrival west: red
  }
  board {
    .  .  .  .  .
    D  .  #  .  A  // go round
    .  .  .  .  .
  }
}
// The end.
"""
PARTS = "gadget wire {\n board {\n .\n }\n input a at (0, 0) west\n output b at (0, 0) east\n}\n"


def test_saving_keeps_the_comments_and_imports_of_every_file(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "parts.yard").write_text(PARTS)
    (tmp_path / "a.yard").write_text(NOTED, newline="\r\n")
    (tmp_path / "b.yard").write_text(f"// No way.\n{to_yard([BLOCKED])}")
    yardspec("solve", "a.yard", "b.yard", "--all", "--limit", "2", "-o", "out/c.yard", cwd=tmp_path)
    saved = (tmp_path / "out" / "c.yard").read_text()
    assert re.findall("//.*", saved) == [*re.findall("//.*", NOTED), "// No way."]
    assert 'from "../parts.yard"' in saved
    assert [(level.name, level.board.track_count()) for level in load(tmp_path / "out/c.yard")] == [
        ("first_1", (5, 0)),
        ("first_2", (5, 0)),
        ("blocked", (0, 0)),
    ]


def test_files_whose_gadgets_clash_are_refused_before_the_search(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.yard").write_text(PARTS + to_yard([HARD]))
    finished = yardspec("solve", "a.yard", "b.yard", "-o", "c.yard", cwd=tmp_path)
    assert (finished.returncode, finished.stdout) == (2, "")
    assert "cannot write these files as one" in finished.stderr


def test_a_run_that_meets_the_cap_on_steps_says_so_and_the_cap_can_be_raised():
    counter = counter_level(4)
    capped = solve([counter], "--keep-rails", "--max-steps", "87")
    assert capped.returncode == 3
    assert "still running at the cap of 87 steps; raise it with --max-steps" in capped.stdout
    assert "time ran out" not in capped.stdout
    assert "won in 88 steps" in solve([counter], "--keep-rails", "--max-steps", "88").stdout


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_reports_every_level_and_keeps_what_is_finished(tmp_path, name):
    pack, results = tmp_path / "pack.yard", tmp_path / "results.jsonl"
    pack.write_text(to_yard([STRAIGHT, HARD, TWO_WAYS]))
    command = [sys.executable, "-m", "yardspec", "solve", pack, "--json", "--results", results]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A shell's background job, as a test run may be, inherits signals that are ignored.
        preexec_fn=lambda: signal.signal(getattr(signal, name), signal.SIG_DFL),
    ) as process:
        first = process.stdout.readline()
        os.kill(process.pid, getattr(signal, name))
        lines = [json.loads(line) for line in [first, *process.stdout]]
        assert "the same command resumes" in process.stderr.read()
    assert [line["status"] for line in lines] == ["solved", "unknown", "unknown"]
    assert process.returncode == 3
    assert json.loads(results.read_text().splitlines()[0])["status"] == "solved"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--limit", "2"], "--limit is for --all"),
        (["--all", "--minimize"], "not for both"),
        (["--timeout", "inf"], "above 0"),
        (["--scheduler", " "], "address is empty"),
        (["-o", "no/such/folder/out.yard"], "there is no folder"),
        (["--results", "no/such/folder/results.jsonl"], "cannot write"),
    ],
)
def test_bad_usage_is_refused_before_any_search(options, words):
    finished = solve([HARD], *options)
    assert (finished.returncode, finished.stdout) == (2, "")
    assert words in finished.stderr
