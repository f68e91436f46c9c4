"""Sending a signal to a command whose engine has answered once and then hangs."""

import os
import signal
import subprocess
import sys
import time

import pytest

from tests.helpers import ROOT

ENGINE = """
import json, os, sys, time
sys.path.insert(0, sys.argv[1])
from tests.conformance.outside_engine import Engine
print(json.dumps(Engine.answer(json.loads(input()))), flush=True)
input()
os.symlink(str(os.getpid()), sys.argv[2])
time.sleep(60)
"""


def signalled(name, folder, *arguments):
    """The finished command, which must have ended its engine."""
    number, note = getattr(signal, name), folder / "pid"
    engine = sys.executable, "-S", "-c", ENGINE, ROOT, note
    words = [sys.executable, "-m", "yardspec", *arguments, "--timeout", 60, "--", *engine]
    with subprocess.Popen(
        list(map(str, words)),
        stdout=subprocess.PIPE,
        encoding="utf-8",
        # A background job ignores some signals, and would pass that on.
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as process:
        while not note.is_symlink() and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(number)
        output, _ = process.communicate()
    with pytest.raises(ProcessLookupError):
        os.kill(int(note.readlink().name), 0)
    return subprocess.CompletedProcess(words, process.returncode, output)
