"""Watching what a command leaves behind."""

import os
import signal
import subprocess
import sys
import time
import uuid
from pathlib import Path

import pytest

needs_proc = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


class Tagged:
    """A command whose descendants can be told by a variable in their environment."""

    def __init__(self, *arguments):
        self._tag = uuid.uuid4().hex
        self.process = subprocess.Popen(
            [sys.executable, "-m", "yardspec", *map(str, arguments)],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            env={**os.environ, "YARDSPEC_TEST_TAG": self._tag},
            # A shell's background jobs ignore Ctrl-C, and would pass that on.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )

    def descendants(self):
        """The ids and command lines of those that are alive."""
        found = {}
        for folder in Path("/proc").glob("[0-9]*"):
            try:
                if self._tag.encode() in (folder / "environ").read_bytes():
                    found[int(folder.name)] = (folder / "cmdline").read_text(errors="replace")
            except OSError:
                continue
        found.pop(self.process.pid, None)
        return found

    def wait_until(self, condition):
        for _ in range(1200):
            if condition(self.descendants()):
                return
            time.sleep(0.05)
        raise AssertionError(f"still waiting, with {self.descendants()}")
