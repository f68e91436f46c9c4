"""A candidate before the ordinary prover."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from yardspec.model import Claim, Gadget
from yardspec.proving.prover import Prover
from yardspec.proving.questions import counterexample_question
from yardspec.proving.results import ClaimResult, ClaimStatus, ClaimWarning
from yardspec.proving.runs import Run
from yardspec.synthesis.problem import Problem
from yardspec.synthesis.search.lessons import Flaw, Lesson, Trial, Undecided


@dataclass(frozen=True)
class Proved:
    gadget: Gadget
    warnings: tuple[ClaimWarning, ...]
    remarks: tuple[str, ...]


@dataclass(frozen=True)
class NotProved:
    claim: Claim
    result: ClaimResult

    def __str__(self) -> str:
        reason = f": {self.result.reason}" if self.result.reason else ""
        return f"claim `{self.claim.name}` is {self.result.status}{reason}"


@dataclass(frozen=True)
class Verifier:
    prover: Prover
    seconds_a_claim: float
    deadline: float
    show: Callable[[str], None]

    def verify(self, gadget: Gadget) -> Proved | NotProved:
        """Raises `TimeoutError` once the deadline has passed."""
        warnings: list[ClaimWarning] = []
        remarks: list[str] = []
        # A claim that fails on any rails says more than one that fails on a design.
        for claim in sorted(gadget.claims, key=lambda claim: claim.promise is not None):
            if (left := self.deadline - time.monotonic()) <= 0:
                raise TimeoutError
            self.show(f"proving {claim.name}")
            result = self.prover.check(gadget, claim, gadget.rules, min(left, self.seconds_a_claim))
            if result.status is not ClaimStatus.PROVED:
                return NotProved(claim, result)
            about = f"claim `{claim.name}`: "
            warnings += (replace(each, message=about + each.message) for each in result.warnings)
            if result.reason:
                remarks.append(about + result.reason)
        return Proved(gadget, tuple(warnings), tuple(remarks))

    def refutes(self, gadget: Gadget, seconds: float) -> bool:
        """Whether some claim is shown to be false, in that time for all."""
        deadline = min(self.deadline, time.monotonic() + seconds)
        for done, claim in enumerate(gadget.claims):
            if (share := (deadline - time.monotonic()) / (len(gadget.claims) - done)) <= 0:
                break
            if self.prover.check(gadget, claim, gadget.rules, share).status is ClaimStatus.REFUTED:
                return True
        return False


def lesson_from(problem: Problem, gadget: Gadget, failure: NotProved) -> Lesson:
    """The prover's counterexample, which was too long or too hard for the search to find."""
    claim, example = failure.claim, failure.result.example
    if failure.result.status is not ClaimStatus.REFUTED or example is None:
        return Undecided(gadget.board)
    [scenario], [design] = example.scenarios, example.designs
    # A count of some steps ago may break the claim that long after the last train has gone.
    idle = problem.longest_ago + 1
    end = scenario.expect.steps if scenario.expect else None
    if claim.promise is None:
        question = counterexample_question(gadget, claim, gadget.rules)
        return Flaw.of(question, Run(design.board, scenario.entries, (end or 0) + idle))
    overdue = max((entry.step or 0 for entry in scenario.entries), default=0) + claim.promise.within
    steps = overdue if end is None else min(end, overdue) + idle
    return Trial(claim.promise.design, scenario.entries, steps)
