"""What a filling owes to the claims: runs that it must not have, and runs that it must."""

from dataclasses import dataclass

from yardspec.model import Claim, ClaimKind, Gadget
from yardspec.proving.doubts import doubts_about
from yardspec.proving.questions import Question, counterexample_question, witness_question


@dataclass(frozen=True)
class Duty:
    """One of the prover's questions."""

    claim: Claim
    question: Question
    is_doubt: bool = False
    """The claim is proved without this run, but with a warning that it says nothing."""

    @property
    def design(self) -> str | None:
        """The design on whose rails the run is, if the player may not choose them."""
        return self.claim.promise.design if self.claim.promise else None


def bans(gadget: Gadget) -> list[Duty]:
    """The counterexamples, in an order that is the same for every filling."""
    return [
        Duty(claim, counterexample_question(gadget, claim, gadget.rules))
        for claim in gadget.claims
        if claim.kind is not ClaimKind.POSSIBLE
    ]


def needs(gadget: Gadget) -> list[Duty]:
    """The witnesses, each once. Those of `possible` claims come first: they often meet the rest."""
    claims = sorted(gadget.claims, key=lambda claim: claim.kind is not ClaimKind.POSSIBLE)
    wanted = [Duty(claim, witness_question(gadget, claim, gadget.rules)) for claim in claims]
    wanted += (
        Duty(claim, doubt.question, is_doubt=True)
        for claim in claims
        for doubt in doubts_about(gadget, claim, gadget.rules)
    )
    distinct: dict[tuple[Question, str | None], Duty] = {}
    for need in wanted:
        distinct.setdefault((need.question, need.design), need)
    return list(distinct.values())
