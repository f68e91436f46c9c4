"""The Fill holes button."""

from contextlib import closing

from yardspec.editing.jobs.job import Job, sentences, tell
from yardspec.model.sketch import Sketch
from yardspec.support.text import plural, printable
from yardspec.synthesis.synthesizing import problem_for, results_so_far


def fill(job: Job, sketch: Sketch) -> None:
    def show(stage: str) -> None:
        tell(progress=printable(stage))

    problem = problem_for(sketch, None, None, None)
    with closing(results_so_far(problem, job.seconds, False, show)) as results:
        *_, result = results
    heading = ""
    if result.gadget is not None:
        heading = f"with {plural(result.tiles or 0, 'tile')} every claim holds; Prove shows how"
    tell(
        status=result.status,
        heading=heading,
        remarks=sentences([result.reason, *result.remarks]),
        warnings=sentences(warning.message for warning in result.warnings),
        **(job.writing(result.gadget) if result.gadget else {}),
    )
