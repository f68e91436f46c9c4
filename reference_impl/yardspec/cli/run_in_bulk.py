"""`yardspec run` on a long list of codes: a stretch at a time, on all cores."""

import sys
from collections import Counter, deque
from collections.abc import Generator, Hashable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing

from yardspec.cli.output import ExitCode
from yardspec.cli.run_printer import RunPrinter, level_report
from yardspec.engines.fast.batch import cores
from yardspec.formats.codes.entries import Stretch
from yardspec.formats.codes.streams import CodeStream
from yardspec.running.codes import Endings

_MOST_REMEMBERED = 2**15
# More would only wait for the one that prints.
_MOST_THREADS = 4


def run_stream(stream: CodeStream, printer: RunPrinter, answers: Counter[ExitCode]) -> None:
    """Print what `printer.report` would for each level, and count the answers as they are given."""
    # Most levels end as another has, so all that follows their names is put into words once.
    worded: dict[Hashable, tuple[str, ExitCode]] = {}
    lines: list[str] = []
    given: list[ExitCode] = []

    def flush() -> None:
        printer.status("")
        sys.stdout.write("".join(lines))
        answers.update(given)
        lines.clear()
        given.clear()

    with closing(_run_ahead(stream, printer)) as stretches:
        for stretch, endings in stretches:
            if len(worded) > _MOST_REMEMBERED:
                worded.clear()
            for index, key in enumerate(endings.keys):
                if key is None:
                    if level := stretch.read(index):
                        flush()
                        printer.report(level, answers)
                    continue
                if key not in worded:
                    report = level_report(endings.result(index))
                    worded[key] = printer.ending(report), report.answer
                ending, answer = worded[key]
                lines.append(printer.opening(stretch.names[index]) + ending)
                given.append(answer)
            flush()
            sys.stdout.flush()
            printer.status(f"{answers.total():,} levels run")


def _run_ahead(
    stream: CodeStream, printer: RunPrinter
) -> Generator[tuple[Stretch, Endings], None, None]:
    """Other threads run the next stretches while this one prints."""
    threads = min(cores(), _MOST_THREADS)
    pending: deque[tuple[Stretch, Future[Endings]]] = deque()
    with ThreadPoolExecutor(threads) as pool:
        for stretch in stream:
            job = pool.submit(Endings, stretch.codes, printer.rules, printer.max_steps)
            pending.append((stretch, job))
            if len(pending) > threads:
                first, job = pending.popleft()
                yield first, job.result()
        for stretch, job in pending:
            yield stretch, job.result()
