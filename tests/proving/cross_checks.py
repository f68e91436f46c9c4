"""One random gadget, put to the prover, to exhaustive search and to the plain bounded check."""

from collections import Counter

from tests.proving.random_gadgets import contradicts_search, exhaustive_statuses, random_gadget
from yardspec.model import ClaimKind
from yardspec.proving.prover import Prover
from yardspec.proving.questions import counterexample_question, witness_question
from yardspec.proving.runs import Run
from yardspec.proving.search import bounded

HORIZON = 10


def cross_check(searchers, seed, seconds, most_states):
    """What the prover said, and the claims on which it is contradicted."""
    gadget = random_gadget(seed)
    searched = exhaustive_statuses(gadget, most_states)
    prover = Prover(searchers)
    tally, wrong = Counter(searched=searched is not None), []
    for claim in gadget.claims:
        result = prover.check(gadget, claim, gadget.rules, seconds)
        tally.update([str(result.status), f"by {result.method}"])
        if searched and contradicts_search(claim, result.status, searched[claim.name]):
            wrong.append((seed, claim.name, result.status, "search", searched[claim.name]))
        if (question := _ruled_out(gadget, claim, result.status)) and any(
            isinstance(found, Run) for found in bounded.search(question, HORIZON)
        ):
            wrong.append((seed, claim.name, result.status, "bounded check"))
    return tally, wrong


def _ruled_out(gadget, claim, status):
    """The question to which the status says that there is no run."""
    if status == ("refuted" if claim.kind is ClaimKind.POSSIBLE else "vacuous"):
        return witness_question(gadget, claim, gadget.rules)
    if status == "proved" and claim.kind is not ClaimKind.POSSIBLE:
        return counterexample_question(gadget, claim, gadget.rules)
    return None
