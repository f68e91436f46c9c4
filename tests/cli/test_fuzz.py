import sys

import pytest

from tests.conformance.serve_fault import command
from tests.conformance.signalling import signalled
from tests.helpers import json_lines, yardspec


def test_a_failure_is_saved_as_a_case_that_test_runs_and_the_seed_repeats_it(tmp_path):
    faulty = command("WinsAfterACrash")
    flags = "--seed", 7, "--seconds", 3600, "--patience", 0
    finished = yardspec("fuzz", *flags, "--", *faulty, cwd=tmp_path)
    assert (finished.returncode, finished.stdout[:24]) == (1, "1 bug\n\nbug 1 breaks end,")
    [record] = json_lines(yardspec("fuzz", *flags, "--json", "--", *faulty, cwd=tmp_path))
    assert (record["failure"]["blamed"], len(record["bugs"])) == ("end", 1)
    first, second = sorted(tmp_path.iterdir())
    assert (first.name, second.name) == ("fuzz_7.yard", "fuzz_7_2.yard")
    assert first.read_bytes() == second.read_bytes()
    again = "test", "--no-diagnosis", "--no-shipped", "--cases", first, "--"
    assert yardspec(*again, *faulty).returncode == 1
    assert yardspec(*again, *command("sound")).returncode == 0


def test_with_no_command_the_fast_engine_is_fuzzed(tmp_path):
    finished = yardspec("fuzz", "--boards", 50, "--seconds", 3600, "--json", cwd=tmp_path)
    [record] = json_lines(finished)
    assert (finished.returncode, record["boards"], record["failure"]) == (0, 50, None)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_losing_the_terminal_ends_the_engine_and_leaves_a_report(tmp_path):
    finished = signalled("SIGHUP", tmp_path, "fuzz", "--seed", 1, "--seconds", 3600, "--json")
    [record] = json_lines(finished)
    assert (finished.returncode, record["boards"], record["interrupted"]) == (3, 1, True)


def test_a_destination_that_cannot_be_written_is_refused_at_once(tmp_path):
    finished = yardspec("fuzz", "-o", tmp_path / "missing" / "case.yard")
    assert finished.returncode == 2
    assert "no folder" in finished.stderr
