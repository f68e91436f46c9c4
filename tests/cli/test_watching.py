import signal

import pytest

from tests.engines.rings import rings
from tests.helpers import yardspec
from tests.processes import Tagged, needs_proc
from yardspec import Level, to_yard

LANE = """gadget lane { board { . } input a at (0, 0) west output b at (0, 0) east
  claim none_made: always exited(b) <= entered(a) }"""
TOP = """import lane from "lane.yard"
gadget top { board { * } place p: lane at (0, 0) input a at (0, 0) west output b at (0, 0) east
  claim shut: always exited(b) == 0 }"""


@pytest.fixture
def watching():
    started = []

    def start(*arguments):
        started.append(Tagged(*arguments, "--watch").process)
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()


def read_until(stream, words):
    for line in stream:
        if words in line:
            return line
    raise AssertionError(f"it ended without {words!r}")


@needs_proc
def test_a_saved_file_is_run_again_and_a_mistake_does_not_end_the_watch(tmp_path, watching):
    (file := tmp_path / "list").write_text("a dbOja1Giaa")
    process = watching("run", file)
    read_until(process.stdout, "a: crashed")
    file.write_text("a dbO")
    read_until(process.stderr, "truncated")
    file.write_text("a dbOja1Giaa_1Q")
    read_until(process.stdout, "a: won")
    read_until(process.stderr, "changed")
    read_until(process.stderr, "watching 1 file")
    process.send_signal(signal.SIGINT)
    assert process.wait() == 0


@needs_proc
def test_imports_are_watched_even_before_they_exist(tmp_path, watching):
    (tmp_path / "top.yard").write_text(TOP)
    process = watching("prove", tmp_path / "top.yard")
    read_until(process.stderr, "watching 2 files")
    (tmp_path / "lane.yard").write_text(LANE)
    assert "refuted" in read_until(process.stdout, "top.shut")


@needs_proc
def test_a_change_cuts_long_work_short(tmp_path, watching):
    (file := tmp_path / "levels").write_text(to_yard([Level("long", rings())]))
    process = watching("run", "dbOja1Giaa_1Q", file, "--engine", "reference")
    read_until(process.stdout, "won")
    file.write_text("short cbOjaGiaa")
    read_until(process.stdout, "short: won")


@pytest.mark.parametrize("arguments", [["run", "-"], ["run", "and_gate"], ["prove"]])
def test_there_must_be_a_file_to_watch(arguments):
    finished = yardspec(*arguments, "--watch")
    assert (finished.returncode, "--watch needs a file" in finished.stderr) == (2, True)
