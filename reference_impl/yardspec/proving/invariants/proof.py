"""Proofs by invariant: ABC searches, and z3 checks what it finds against our own circuit."""

import contextlib
from dataclasses import replace
from itertools import cycle
from pathlib import Path

from yardspec.proving.circuit.encoding import encode
from yardspec.proving.circuit.system import Clause, System
from yardspec.proving.invariants.candidates import inductive_subset, reachable_states
from yardspec.proving.invariants.pdr import AbcError, find_invariant
from yardspec.proving.invariants.validity import flaw_in, flaw_in_states, holds_now
from yardspec.proving.questions import NoProof, Proof, Question

# No one configuration of PDR is best, so they take turns, for longer each time.
_PDR_OPTIONS = ("", "-nct")
_FIRST_TURN_SECONDS = 8.0
# Narrow counters make easy proofs. Wider ones are tried when ABC finds a run that may be false.
_REACHES = (4, 16, 48)
_MOST_STATES_TO_LIST = 1000


def prove(question: Question, folder: Path) -> Proof | NoProof:
    for reach in _REACHES:
        encoding = encode(question, reach)
        known: list[Clause] = []
        # On fixed rails there are often few states. On free rails, some guesses often hold.
        if question.is_about_a_design:
            states = reachable_states(encoding.system, _MOST_STATES_TO_LIST)
            if states and flaw_in_states(encoding.system, states) is None:
                return Proof("invariant")
        else:
            known = inductive_subset(encoding.system, encoding.guesses())
            if flaw_in(encoding.system, known) is None:
                return Proof("invariant")
        try:
            invariant = _strengthened(encoding.system, known, folder)
        except AbcError as error:
            return NoProof(str(error))
        if invariant is not None:
            flaw = flaw_in(encoding.system, invariant)
            return NoProof(f"z3 rejected the invariant: {flaw}") if flaw else Proof("invariant")
        if encoding.monitor.is_exact:
            return NoProof("ABC reports a run that the bounded search has not reached")
    return NoProof("the counts grow or drift too far for an invariant")


def _strengthened(system: System, known: list[Clause], folder: Path) -> list[Clause] | None:
    constraint = system.gates.both(system.constraint, holds_now(system, known))
    helped = replace(system, constraint=constraint)
    options, seconds = cycle(_PDR_OPTIONS), _FIRST_TURN_SECONDS
    while True:
        with contextlib.suppress(TimeoutError):
            found = find_invariant(helped, folder, next(options), seconds)
            return None if found is None else [*known, *found]
        seconds *= 2
