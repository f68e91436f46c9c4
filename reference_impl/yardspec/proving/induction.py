"""Proofs by invariant: ABC searches, and z3 checks what it finds against our own circuit."""

import contextlib
from dataclasses import replace
from itertools import cycle
from pathlib import Path

from yardspec.proving.encoding import Encoding, encode
from yardspec.proving.guessing import inductive_subset
from yardspec.proving.invariants import flaw_in, holds_now
from yardspec.proving.pdr import AbcError, find_invariant
from yardspec.proving.questions import NoProof, Proof, Question
from yardspec.proving.system import Clause

# No one configuration of PDR is best, so they take turns, for longer each time.
_PDR_OPTIONS = ("-nct", "")
_FIRST_TURN_SECONDS = 8.0
# Narrow counters make easy proofs. Wider ones are tried when ABC finds a run that may be false.
_REACHES = (4, 16, 48)


def prove(question: Question, folder: Path) -> Proof | NoProof:
    for reach in _REACHES:
        encoding = encode(question, reach)
        try:
            invariant = _invariant(encoding, folder)
        except AbcError as error:
            return NoProof(str(error))
        if invariant is not None:
            flaw = flaw_in(encoding.system, invariant)
            return NoProof(f"z3 rejected the invariant: {flaw}") if flaw else Proof("invariant")
        if encoding.monitor.is_exact:
            return NoProof("ABC reports a run that the bounded search has not reached")
    return NoProof("the counts grow or drift too far for an invariant")


def _invariant(encoding: Encoding, folder: Path) -> list[Clause] | None:
    system = encoding.system
    known = inductive_subset(system, encoding.guesses())
    if flaw_in(system, known) is None:
        return known
    constraint = system.gates.both(system.constraint, holds_now(system, known))
    helped = replace(system, constraint=constraint)
    options, seconds = cycle(_PDR_OPTIONS), _FIRST_TURN_SECONDS
    while True:
        with contextlib.suppress(TimeoutError):
            found = find_invariant(helped, folder, next(options), seconds)
            return None if found is None else [*known, *found]
        seconds *= 2
