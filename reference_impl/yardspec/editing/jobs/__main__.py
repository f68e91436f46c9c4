"""A job's process. It reads one request, a line of JSON.

The end of its input is taken as Ctrl-C, so it stops its workers and reports what it has, also if
the server dies.
"""

import json
import logging
import os
import signal
import sys
import threading
from dataclasses import replace

from yardspec.editing.jobs.job import Job, tell
from yardspec.editing.views import item_number, version_of
from yardspec.formats.yard.reader import read_yard
from yardspec.formats.yard.rewriting import Draft
from yardspec.model import Level, Position
from yardspec.model.sketch import Sketch
from yardspec.support.errors import InputError
from yardspec.support.text import printable


class _Notices(logging.Handler):
    """The user is looking at the page, not at the terminal."""

    def emit(self, record: logging.LogRecord) -> None:
        tell(notice=record.getMessage())


def _main() -> None:
    job = Job(**json.loads(sys.stdin.readline()))
    signal.signal(signal.SIGINT, signal.default_int_handler)
    logging.getLogger("yardspec").addHandler(_Notices())
    try:
        threading.Thread(target=_interrupt_at_end_of_input, daemon=True).start()
        _run(replace(job, number=item_number(Draft(job.text, job.name), job.number)))
    except InputError as error:
        # The cause may lie in another block than the one that is shown.
        place = error.place
        where = f"line {place.line}: " if place and place.line and place.file == job.name else ""
        tell(refusal=printable(where + error.cause))
    except (KeyboardInterrupt, BrokenPipeError):
        pass
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _run(job: Job) -> None:
    holes: dict[int, frozenset[Position]] = {}
    item = read_yard(job.text, job.name, holes).items[job.number]
    sketched = holes.get(id(item), frozenset())
    if not sketched:
        # What `prove` and `solve` would refuse gets no answer here either.
        read_yard(job.text, job.name)
    tell(version=version_of(item, sketched))
    if isinstance(item, Level):
        from yardspec.editing.jobs.solving import solve

        solve(job, item)
    elif sketched:
        from yardspec.editing.jobs.filling import fill

        fill(job, Sketch(item, sketched))
    else:
        from yardspec.editing.jobs.proving import prove

        prove(job, item)


def _interrupt_at_end_of_input() -> None:
    while os.read(0, 1024):
        pass
    os.kill(os.getpid(), signal.SIGINT)


if __name__ == "__main__":
    _main()
