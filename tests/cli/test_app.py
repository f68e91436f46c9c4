"""How every command ends when something outside it goes wrong."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import yardspec

CONVERT = ["convert", "dbOja1Giaa_1Q", "--to", "yard"]


def writing_to(output):
    command = [sys.executable, "-m", "yardspec", *CONVERT]
    return subprocess.run(command, stdout=output, stderr=subprocess.PIPE, text=True, check=False)


@pytest.mark.skipif(sys.platform != "linux", reason="writes to /dev/full")
def test_a_full_disk_is_an_error_and_not_an_answer():
    with Path("/dev/full").open("w") as full:
        finished = writing_to(full)
    assert finished.returncode == 2
    assert finished.stderr == "error: [Errno 28] No space left on device\n"


def test_a_reader_that_has_gone_ends_the_command_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    finished = writing_to(writing)
    os.close(writing)
    assert (finished.returncode, finished.stderr) == (3, "")


@pytest.mark.parametrize("while_loading", ["typer", "yardspec.formats.loading"])
def test_ctrl_c_at_any_time_is_a_missing_answer(while_loading):
    program = f"""
import sys
from yardspec.__main__ import main

def interrupt(event, arguments):
    if event == "import" and arguments[0] == "{while_loading}":
        raise KeyboardInterrupt

sys.addaudithook(interrupt)
main()
"""
    command = [sys.executable, "-c", program, *CONVERT]
    finished = subprocess.run(command, capture_output=True, text=True, check=False)
    assert finished.returncode == 3
    assert "Traceback" not in finished.stderr


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run", "lv1"], "`lv1` is no file, so it is read as a game code"),
        (["reduce", "petersen", "-k", 1], "`petersen` is no file, so it is read as a formula"),
        (["reduce", "", "-k", 1], "read as a formula: no clause"),
    ],
)
def test_what_may_be_a_mistyped_file_name_gets_a_warning(arguments, words, tmp_path):
    assert words in yardspec(*arguments, cwd=tmp_path).stderr
