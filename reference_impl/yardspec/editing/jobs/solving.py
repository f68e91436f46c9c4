"""The Solve and Minimise buttons."""

from contextlib import closing
from dataclasses import replace

from yardspec.draw.pages.reel import Data, reel_of
from yardspec.editing.jobs.job import Job, sentences, tell
from yardspec.model import Level, Verdict
from yardspec.running.levels import run
from yardspec.solving import reports
from yardspec.solving.packs import Pack, SolveOptions


def solve(job: Job, level: Level) -> None:
    options = SolveOptions(job.seconds, minimize=job.minimise, keep_rails=job.keep)
    pack = Pack([level], options, None)

    def tell_best() -> None:
        for result in pack.progress()[1]:
            if result.solutions:
                tell(progress=f"best so far {result.solutions[0].size}")

    try:
        with closing(pack.run(1, None, tell_best)) as running:
            [result] = running
    except KeyboardInterrupt:
        [result] = pack.cut_short()
    heading, *remarks = sentences(reports.summary(result, options.goal, job.keep))
    event: Data = {"heading": heading.rpartition(f": {result.status} ")[2]}
    for solved in result.levels:
        event["reel"] = reel_of([solved])
        if job.minimise and _is_no_worse(level, solved):
            remarks.append("the rails that are drawn win and are no larger, so they stay")
        else:
            event |= job.writing(replace(solved, rules_stated=level.rules_stated))
    tell(status=result.status, remarks=remarks, **event)


def _is_no_worse(drawn: Level, solved: Level) -> bool:
    is_small = drawn.board.track_count() <= solved.board.track_count()
    return is_small and run(drawn).outcome.verdict is Verdict.WON
