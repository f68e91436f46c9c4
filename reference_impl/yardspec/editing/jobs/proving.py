"""The Prove button."""

from contextlib import closing

from yardspec.draw.pages.reel import reel_of
from yardspec.editing.jobs.job import Job, sentences, tell
from yardspec.model import Gadget
from yardspec.proving.checking import check_claims, select_claims
from yardspec.support.errors import InputError
from yardspec.support.text import plural


def prove(job: Job, gadget: Gadget) -> None:
    claims = select_claims([gadget])
    if not claims:
        raise InputError("there is no claim to prove: write one in the text")
    with closing(check_claims(claims, None, job.seconds, None)) as results:
        for number, (_, claim) in enumerate(claims, 1):
            tell(progress=f"{number} of {len(claims)}", checking=claim.name)
            result = next(results)
            horizon = None if result.horizon is None else f"up to {plural(result.horizon, 'step')}"
            tell(
                claim=result.claim,
                status=result.status,
                method=result.method,
                remarks=sentences([horizon, result.reason]),
                warnings=sentences(warning.message for warning in result.warnings),
                reel=result.example and reel_of([result.example]),
            )
