"""A claim as a problem for other tools. Satisfiable, or reachable, means that there is a run."""

from yardspec.engines.circuit.gates import FALSE, TRUE
from yardspec.model import Claim, ClaimKind, Gadget, Rules
from yardspec.proving.circuit.aiger import to_aiger
from yardspec.proving.circuit.encoding import encode
from yardspec.proving.circuit.smt import definitions, term
from yardspec.proving.circuit.system import Unrolling
from yardspec.proving.questions import Question, counterexample_question, witness_question


def export_smtlib(gadget: Gadget, claim: Claim, rules: Rules, horizon: int) -> str:
    """Exact, for runs of up to `horizon` steps."""
    system = encode(_question(gadget, claim, rules), horizon + 1).system
    unrolling = Unrolling(system)
    gates = unrolling.gates
    alive, reached = TRUE, FALSE
    for step in range(horizon + 1):
        unrolling.extend()
        alive = gates.both(alive, unrolling.at(step, system.constraint))
        reached = gates.either(reached, gates.both(alive, unrolling.at(step, system.goal)))
    role = "witness" if claim.kind is ClaimKind.POSSIBLE else "counterexample"
    lines = [
        f"; sat: the claim has a {role} of at most {horizon} steps, under the {rules} rules",
        "(set-logic QF_UF)",
        *definitions(gates, [reached], set()),
        f"(assert {term(reached)})",
        "(check-sat)",
    ]
    return "\n".join(lines) + "\n"


def export_aiger(gadget: Gadget, claim: Claim, rules: Rules, horizon: int) -> bytes:
    """For all horizons. A run that it has beyond `horizon` steps may come from a full counter."""
    return to_aiger(encode(_question(gadget, claim, rules), horizon + 1).system).data


def _question(gadget: Gadget, claim: Claim, rules: Rules) -> Question:
    ask = witness_question if claim.kind is ClaimKind.POSSIBLE else counterexample_question
    return ask(gadget, claim, rules)
