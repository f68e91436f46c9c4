import json
import os
import select
import signal
import subprocess
import sys

import pytest

from tests.engines.rings import rings
from tests.helpers import ROOT, json_lines, yardspec
from yardspec.formats.yard.printer import to_yard
from yardspec.model import Level

RULES = ROOT / "spec" / "rules"
LINE = """level line {
  legend {
    D = departure east: red
    A = arrival west: red
  }
  board {
    %s
  }
  %s
}
"""
WIRE = """gadget wire {
  board {
    .
  }
  input a at (0, 0) west
  output z at (0, 0) east
%s
}
"""
SCENARIO = """  design straight {
    -
  }
  scenario passes of straight {
    enter a red at 1
    exit z %s at 1
  }"""


def run(text, *flags):
    return yardspec("run", "-", *flags, input=text)


@pytest.mark.parametrize(
    ("row", "expect", "flags", "code", "words"),
    [
        ("D - A", "", [], 0, "line: won in 2 steps"),
        ("D # A", "", [], 1, "the red train entering (1, 0) from the west crashes: it hits a rock"),
        ("D # A", "expect crashed in 1", [], 0, "line: crashed at step 1"),
        ("D - A", "expect won in 3", [], 1, "expected won in 3"),
        ("D - A", "", ["--max-steps", "1"], 3, "line: undecided at step 1"),
        ("D - A", "", ["--trace"], 0, "  step 2: red at (2, 0) from the west\n    admit_arrival"),
    ],
)
def test_the_exit_code_and_the_words_follow_the_run(row, expect, flags, code, words):
    finished = run(LINE % (row, expect), *flags)
    assert finished.returncode == code
    assert words in finished.stdout


@pytest.mark.parametrize("engine", ["reference", "fast"])
def test_json_with_a_trace_is_one_object_for_each_level(engine):
    files = RULES / "move.yard", RULES / "leave_board.yard"
    records = json_lines(yardspec("run", *files, "--json", "--trace", "--engine", engine))
    assert [(r["name"], r["verdict"], r["steps"], len(r["trace"])) for r in records] == [
        ("three_rails", "won", 4, 5),
        ("next_door", "won", 1, 2),
        ("over_the_edge", "crashed", 2, 3),
    ]
    train = {"x": 3, "y": 0, "side": "west", "colour": "red"}
    assert records[2]["trace"][2]["trains"] == [train]
    assert records[2]["crashes"] == [
        train | {"rule": "leave_board", "cause": "it has left the board"}
    ]


def test_a_loss_under_the_default_rules_says_that_the_others_win():
    text = (RULES / "flip_game.yard").read_text(encoding="utf-8").replace("rules game", "")
    assert "it wins with --rules game" in run(text).stdout


@pytest.mark.parametrize(("colour", "code"), [("red", 0), ("blue", 1)])
def test_a_gadgets_scenarios_are_run(colour, code):
    finished = run(WIRE % (SCENARIO % colour), "--json", "--trace")
    [record] = json_lines(finished)
    assert (finished.returncode, record["name"], record["verdict"]) == (code, "wire.passes", "won")


def test_a_file_with_nothing_to_run_is_refused_before_anything_runs():
    finished = yardspec("run", RULES / "move.yard", "-", input=WIRE % "")
    assert (finished.returncode, finished.stdout) == (2, "")
    assert "nothing to run" in finished.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_long_run_shows_progress_and_reports_its_step_on_ctrl_c(tmp_path):
    path = tmp_path / "rings.yard"
    path.write_text(to_yard([Level("rings", rings())]), encoding="utf-8")
    screen, terminal = os.openpty()
    with subprocess.Popen(
        [sys.executable, "-m", "yardspec", "run", path, "--json", "--engine", "fast"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        shown = b""
        while b"rings: step" not in shown and select.select([screen], [], [], 120)[0]:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        record = json.loads(process.stdout.read())
    os.close(screen)
    os.close(terminal)
    assert (process.returncode, record["verdict"]) == (3, "undecided")
    assert record["steps"] > 0
