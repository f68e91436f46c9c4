import json
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from tests.conformance.outside_engine import Engine
from tests.conformance.serve_fault import command
from tests.conformance.signalling import signalled
from tests.helpers import ROOT, json_lines, yardspec
from yardspec import cases, to_yard
from yardspec.draw.pages.reports import replay_slot

MEET = ("--no-diagnosis", "--no-shipped", "--cases", ROOT / "spec/rules/meet.yard")
# A diagnosis asks all the cases but those that are skipped.
BRIEFLY = [word for name in ("admit_*", "mix_*", "touch_*", "loop/*") for word in ("--skip", name)]
FAULTY = command("DoesNotMixBesideAPainter")


@pytest.mark.parametrize("engine", ["reference", "fast"])
def test_our_own_engines_pass_through_the_protocol(engine):
    serve = [sys.executable, "-m", "yardspec", "serve", "--trace", "--engine", engine]
    flags = "--strict", "--rules", "paper", "--only", "example", "--timeout", "120"
    finished = yardspec("test", *flags, "--json", "--", *serve)
    assert {record["outcome"] for record in json_lines(finished)} == {"passed"}
    assert finished.returncode == 0


def test_a_bug_is_told_with_its_rule_and_board_in_the_terminal_in_junit_and_on_a_page(tmp_path):
    report, page = tmp_path / "report.xml", tmp_path / "report.html"
    flags = *BRIEFLY, "--only", "meet/example", "--junit", report, "-o", page
    finished = yardspec("test", *flags, "--", *FAULTY, "--trace")
    assert (finished.returncode, finished.stdout[:7]) == (1, "1 bug\n\n")
    for words in (
        "bug 1 breaks meet, and explains 1 case",
        "= painter ",
        "rule meet: Two trains that pass head-on",
        "expected: won in",
        "FAILED meet/example/beside_a_painter: expected won in 5 steps, got crashed at step",
        "2 cases: 1 passed, 1 failed",
    ):
        assert words in finished.stdout
    [failed] = ElementTree.parse(report).findall(".//testcase[failure]")
    assert failed.get("name") == "meet/example/beside_a_painter"
    assert failed[0].get("message").endswith("(bug 1, blamed on meet)")
    for markup in ("<h1>1 bug</h1>", replay_slot(0), "<th>the engine</th>", "<mark>"):
        assert markup in page.read_text(encoding="utf-8")


def test_each_failing_row_names_its_bug_and_the_rows_keep_their_order():
    faulty = command("WinsWhenStationsAreFull+FlipsOnceForAMerge")
    flags = *BRIEFLY, "--size", "7x7", "--only", "example", "--only", "far_corner", "--json"
    rows = json_lines(yardspec("test", *flags, "--", *faulty))
    chosen = cases(only=["example", "far_corner"], skip=BRIEFLY[1::2], size=(7, 7))
    assert [row["case"] for row in rows[:-3]] == [case.name for case in chosen]
    assert [row["outcome"] for row in rows[-3:]] == ["unsupported"] * 3
    failing = [row for row in rows if row["outcome"] == "failed"]
    assert {(row["bug"], row["blamed"]) for row in failing} == {(1, "end"), (2, "flip_game")}
    assert not any("bug" in row for row in rows if row not in failing)


def test_a_way_of_counting_can_be_allowed():
    engine = command("counts_one_step_more")
    assert yardspec("test", *MEET, "--", *engine).returncode == 1
    assert yardspec("test", *MEET, "--strict", "--step-offset", 1, "--", *engine).returncode == 0


def test_known_failures_do_not_fail_the_run(tmp_path):
    known = tmp_path / "known.txt"
    assert yardspec("test", *MEET, "--save-failures", known, "--", *FAULTY).returncode == 1
    known.write_bytes(known.read_text(encoding="utf-8").replace("\n", " \r\n").encode("utf-16"))
    finished = yardspec("test", *MEET, "--known-failures", known, "--json", "--", *FAULTY)
    assert [record["outcome"] for record in json_lines(finished)] == ["passed", "known_failure"]
    assert finished.returncode == 0
    mended = yardspec("test", *MEET, "--known-failures", known, "--", *command("sound"))
    assert "beside_a_painter" in mended.stderr


def test_exported_cases_can_be_run_without_yardspec():
    exported = json.loads(
        yardspec("test", "--export", "-", "--only", "merge/example", "--size", "6x5").stdout
    )
    assert len(exported["cases"]) == 2
    for case in exported["cases"]:
        assert (case["request"]["level"]["width"], case["request"]["level"]["height"]) == (6, 5)
        assert Engine.answer(case["request"]) == case["expected"]
        assert exported["rules"][case["rule"]].startswith("Trains that leave a cell")


def test_an_engine_that_supports_nothing_has_not_passed():
    script = 'import sys\nfor _ in sys.stdin: print(\'{"verdict": "unsupported"}\', flush=True)'
    assert yardspec("test", *MEET, "--", sys.executable, "-c", script).returncode == 3


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "give an engine"),
        ([*MEET, "--", "no-such-engine"], "cannot start the engine"),
        ([*MEET, "--only", "no_such_case", "--list"], "no case matches"),
        (["--size", "7", "--list"], "WIDTHxHEIGHT"),
        ([*MEET, "--junit", "no/such/folder.xml", "--", "true"], "no folder"),
        (["--no-shipped", "--cases", "-", "--list"], "does not meet its `expect` line"),
    ],
)
def test_bad_input_is_refused_with_its_cause(arguments, cause):
    finished = yardspec("test", *arguments, input="level a {\nboard {\n.\n}\nexpect crashed\n}")
    assert finished.returncode == 2
    assert cause in finished.stderr


def test_serve_names_the_line_of_a_bad_request():
    finished = yardspec("serve", input='{"rules": "game", "code": "db1R"}\nhello\n')
    assert json_lines(finished) == [{"verdict": "won", "steps": 0}]
    assert finished.returncode == 2
    assert "<stdin>:2" in finished.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("ending", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_being_told_to_end_ends_the_engine_and_makes_errors_of_cases_not_run(ending, tmp_path):
    report = tmp_path / "report.xml"
    finished = signalled(ending, tmp_path, "test", *MEET, "--junit", report)
    assert (finished.returncode, finished.stdout) == (3, "2 cases: 1 passed, 1 not run\n")
    [error] = ElementTree.parse(report).findall(".//testcase/error")
    assert error.get("message") == "not run: the run was interrupted"


def test_each_case_of_the_users_that_is_left_out_is_counted_with_the_reason(tmp_path):
    own, report = tmp_path / "own.yard", tmp_path / "report.xml"
    doubtful = next(case for case in cases(unspecified=True) if case.unspecified)
    own.write_text(to_yard([replace(doubtful.level, name="doubtful")]))
    flags = "--cases", own, "--skip", "painter", "--junit", report
    finished = yardspec("test", *MEET, *flags, "--", *command("sound"))
    assert (finished.returncode, finished.stdout) == (0, "1 case: 1 passed, and 2 left out\n")
    assert "left out 1 case of yours (doubtful): unspecified" in finished.stderr
    assert "left out 1 case of yours (beside_a_painter): named by --skip" in finished.stderr
    assert len(ElementTree.parse(report).findall(".//testcase/skipped")) == 2


def test_saving_failures_changes_only_the_lines_of_cases_that_ran(tmp_path):
    known = tmp_path / "known.txt"
    kept = "# Mine.\nsplit_colour/*\nmerge/other  # not run\n"
    known.write_text(kept)
    lists = ["--known-failures", known, "--save-failures", known]
    yardspec("test", *MEET, *lists, "--", *FAULTY)
    assert known.read_text() == kept + "beside_a_painter\n"
    yardspec("test", *MEET, *lists, "--", *command("sound"))
    assert known.read_text() == kept


def test_an_error_above_a_long_stack_is_shown():
    engine = "import sys; sys.exit('TypeError: the cause' + 16 * '\\n  at a frame')"
    assert "the cause" in yardspec("test", *MEET, "--", sys.executable, "-c", engine).stdout
