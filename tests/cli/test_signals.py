"""SIGTERM and SIGHUP act as Ctrl-C does."""

import os
import signal
import subprocess
import sys

import pytest

from tests.engines.rings import rings
from tests.processes import Tagged, needs_proc
from yardspec import cases, to_code
from yardspec.conformance.subjects import questioning

pytestmark = needs_proc
ENDLESS = ["run", "cbOjaGiaa", to_code(rings()), "cbOjaGiaa", "--engine", "reference"]


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_run_reports_what_it_has(name):
    process = Tagged(*ENDLESS).process
    assert "won" in process.stdout.readline()
    process.send_signal(getattr(signal, name))
    _, notes = process.communicate()
    assert process.returncode == 3
    assert notes.startswith("interrupted; ")


def test_a_hang_up_ends_the_users_engine():
    command = Tagged("test", "--", sys.executable, "-c", "import time; time.sleep(600)")
    command.wait_until(bool)
    command.process.send_signal(signal.SIGHUP)
    command.process.communicate()
    assert (command.process.returncode, command.descendants()) == (3, {})


def test_an_engine_is_ended_even_if_the_signal_comes_while_it_starts(monkeypatch):
    started = []

    class Interrupted(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            started.append(self)
            signal.raise_signal(signal.SIGTERM)

    monkeypatch.setattr(subprocess, "Popen", Interrupted)
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt), questioning(["sleep", "20"]) as ask:
            ask(cases(only=["meet/example"])[0])
    finally:
        signal.signal(signal.SIGTERM, before)
    assert [process.returncode for process in started] == [-signal.SIGKILL]


def test_a_report_is_saved_after_the_terminal_has_gone(tmp_path):
    keyboard, screen = os.openpty()
    command = [sys.executable, "-m", "yardspec", "prove", "--junit", tmp_path / "report.xml"]
    process = subprocess.Popen(command, stdout=screen, stderr=screen)
    shown = b""
    while b"1/" not in shown:
        shown += os.read(keyboard, 100)
    os.close(screen)
    # Stopped, it cannot print between losing the terminal and being told so.
    process.send_signal(signal.SIGSTOP)
    os.close(keyboard)
    for number in (signal.SIGHUP, signal.SIGTERM, signal.SIGCONT):
        process.send_signal(number)
    assert process.wait() == 3
    assert "interrupted" in (tmp_path / "report.xml").read_text()


def test_under_nohup_a_hang_up_is_ignored():
    program = "from yardspec.cli.signals import *; treat_endings_as_interrupts(); "
    program += "signal.raise_signal(signal.SIGHUP)"
    assert subprocess.run(["nohup", sys.executable, "-c", program], check=False).returncode == 0
