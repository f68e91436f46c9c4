"""Soundness by machine: any win on a reduced level gives an answer to its formula."""

import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from yardspec.formats.instances.formula import Formula, as_formula
from yardspec.formats.library import shipped_gadgets
from yardspec.model import Gadget, Level, Rules
from yardspec.model.arguments import as_level
from yardspec.proving.counting.facts import Fact, safety_claims
from yardspec.proving.prover import Prover
from yardspec.proving.questions import NoProof, Proof
from yardspec.proving.searchers import Searchers
from yardspec.reduction.survey import CertificateError, Survey, survey
from yardspec.support.errors import InputError
from yardspec.support.text import plural


@dataclass(frozen=True)
class Certificate:
    holds: bool | None
    """None if a solver gave no answer."""
    steps: tuple[str, ...]
    """What was established, in order."""
    reason: str | None = None


def certify(
    level: Level,
    formula: Formula,
    k: int,
    *,
    timeout: float = 600.0,
    progress: Callable[[str], None] | None = None,
) -> Certificate:
    """Check that any winning rails give at most `k` variables that satisfy the formula."""
    level, formula = as_level(level), as_formula(formula)
    with Searchers() as searchers:
        return Certifier(searchers).certify(level, formula, k, timeout, progress)


class Certifier:
    """Proves each gadget once, however many levels it certifies."""

    def __init__(self, searchers: Searchers) -> None:
        self._searchers = searchers
        self._prover = Prover(searchers)

    def certify(
        self,
        level: Level,
        formula: Formula,
        k: int,
        timeout: float = 600.0,
        progress: Callable[[str], None] | None = None,
        library: Iterable[Gadget] | None = None,
    ) -> Certificate:
        deadline = time.monotonic() + timeout
        show = progress or (lambda _: None)
        gadgets = {gadget.name: gadget for gadget in library or shipped_gadgets()}
        show("surveying the board")
        try:
            found = survey(level, gadgets)
        except CertificateError as error:
            return Certificate(False, (), str(error))
        steps = [
            f"the board is {plural(len(found.parts), 'sealed gadget')}, "
            f"{plural(len(found.lanes), 'lane')}, {plural(len(found.areas), 'open area')} and rock"
        ]

        facts = {}
        for name in dict.fromkeys(part.gadget.name for part in found.parts):
            show(f"proving {name}")
            facts[name] = self._prover.proved_facts(gadgets[name], Rules(level.rules), deadline)
            proved = {fact.name for fact in facts[name]}
            for claim in safety_claims(gadgets[name]):
                if claim.name not in proved:
                    result = self._prover.check(gadgets[name], claim, Rules(level.rules), 1.0)
                    holds = False if result.status == "refuted" else None
                    reason = f"{name}.{claim.name} is not proved: {result.reason or result.status}"
                    return Certificate(holds, tuple(steps), reason)
        claims = plural(sum(map(len, facts.values())), "claim")
        steps.append(f"their {claims} are proved for all horizons, under the {level.rules} rules")

        show("deriving an assignment from the claims")
        answer = self._searchers.race([(_derive, (level, found, facts, formula, k))], deadline)
        if answer.proof is None:
            return Certificate(False if answer.is_hopeless else None, tuple(steps), answer.reason)
        answer_is = "dominating set" if formula.is_graph else "satisfying assignment"
        steps.append("every assumption of a gadget follows from its neighbours' claims")
        steps.append(f"so any win gives a {answer_is} of size at most {k}")
        return Certificate(True, tuple(steps))


def _derive(
    level: Level, found: Survey, facts: Mapping[str, Sequence[Fact]], formula: Formula, k: int
) -> Iterator[Proof | NoProof]:
    from yardspec.reduction.derivation import derive

    try:
        derive(level, found, facts, formula, k)
    except (CertificateError, InputError) as error:
        yield NoProof(error.args[0], is_final=True)
    else:
        yield Proof("parts")
