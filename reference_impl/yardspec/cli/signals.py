"""Being told to end, or losing the terminal, acts as Ctrl-C does."""

import os
import signal
import time
from types import FrameType

from yardspec.support.interrupts import ENDINGS

# `timeout` and a closing terminal each signal twice, and the second must not cut the report short.
_ECHO_SECONDS = 5.0

_last_interrupt: float | None = None


def treat_endings_as_interrupts() -> None:
    terminals = [stream for stream in (1, 2) if os.isatty(stream)]

    def interrupt(number: int, _frame: FrameType | None) -> None:
        global _last_interrupt
        for stream in terminals:
            if not os.isatty(stream):
                # It has hung up. Printing would fail before the reports were saved.
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
        now = time.monotonic()
        is_echo = _last_interrupt is not None and now - _last_interrupt < _ECHO_SECONDS
        if number == signal.SIGINT or not is_echo:
            _last_interrupt = now
            raise KeyboardInterrupt

    for number in ENDINGS:
        # One that is ignored, as under `nohup`, stays so.
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, interrupt)


def was_interrupted() -> bool:
    """Even if the command caught it, to report what it had."""
    return _last_interrupt is not None
