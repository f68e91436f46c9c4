"""The job behind `yardspec prove`."""

import math
import time
from collections.abc import Generator, Iterable, Sequence
from fnmatch import fnmatchcase

from yardspec.model import Claim, Gadget, Rules
from yardspec.model.arguments import as_gadget
from yardspec.proving import jobs
from yardspec.proving.prover import Prover
from yardspec.proving.results import ClaimResult, ClaimStatus
from yardspec.proving.searchers import Searchers
from yardspec.support.errors import InputError

DEFAULT_SECONDS = 60.0
LEMMAS = ("parity", "conservation")


def prove(
    gadget: Gadget,
    *,
    horizon: int | None = None,
    timeout: float = DEFAULT_SECONDS,
    rules: Rules | None = None,
) -> list[ClaimResult]:
    """Check each of a gadget's claims, for at most `timeout` seconds each.

    With a `horizon`, only runs of up to that many steps are considered.
    """
    return list(check_claims(select_claims([as_gadget(gadget)]), horizon, timeout, rules))


def check_claims(
    claims: Iterable[tuple[Gadget, Claim]],
    horizon: int | None,
    timeout: float,
    rules: Rules | None,
    lemmas: Sequence[str] = (),
) -> Generator[ClaimResult, None, None]:
    """Results as they come. Closing the generator ends its worker processes."""
    if horizon is not None and horizon < 0:
        raise InputError("the horizon cannot be negative")
    if not 0 < timeout < math.inf:
        raise InputError("the timeout must be a number of seconds above 0")
    with Searchers() as searchers:
        prover = Prover(searchers, horizon)
        for gadget, claim in claims:
            yield prover.check(gadget, claim, Rules(rules or gadget.rules), timeout)
        for name in lemmas:
            yield _check_lemma(searchers, name, timeout, Rules(rules or Rules.PAPER))


def _check_lemma(searchers: Searchers, name: str, timeout: float, rules: Rules) -> ClaimResult:
    """The lemmas are about all boards, and are listed as if they were one gadget's claims."""
    start = time.monotonic()
    answer = searchers.race([(jobs.check_lemma, (name, rules))], start + timeout)
    seconds = time.monotonic() - start
    if answer.proof is not None:
        return ClaimResult("lemma", name, ClaimStatus.PROVED, answer.proof.method, seconds)
    status = ClaimStatus.REFUTED if answer.is_hopeless else ClaimStatus.UNKNOWN
    return ClaimResult("lemma", name, status, seconds=seconds, reason=answer.reason)


def select_claims(
    gadgets: Iterable[Gadget], patterns: Sequence[str] = ()
) -> list[tuple[Gadget, Claim]]:
    return [
        (g, claim) for g in gadgets for claim in g.claims if matches(g.name, claim.name, patterns)
    ]


def matches(gadget: str, claim: str, patterns: Sequence[str]) -> bool:
    """A pattern may name a gadget, a claim, or `gadget.claim`. No pattern matches everything."""
    names = (gadget, claim, f"{gadget}.{claim}")
    return not patterns or any(fnmatchcase(name, pattern) for name in names for pattern in patterns)
