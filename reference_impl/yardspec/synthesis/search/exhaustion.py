"""Proof that no filling has its witnesses at any horizon, once none has them within one."""

from collections.abc import Collection
from pathlib import Path

from yardspec.engines.circuit.gates import TRUE, Bit, Gates
from yardspec.proving.circuit.system import Latches, System
from yardspec.proving.invariants.pdr import find_invariant
from yardspec.proving.invariants.validity import flaw_in
from yardspec.synthesis.circuit.blueprint import Blueprint
from yardspec.synthesis.circuit.copying import Stencil
from yardspec.synthesis.search.proposer import Proposer

# Narrow counters make easy proofs. A problem's blueprints all have the same unknowns.
_NARROW_HORIZON = 1


def cannot_be_met(proposer: Proposer, needs: Collection[int], folder: Path, seconds: float) -> bool:
    """ABC proposes an invariant, and z3 checks it. Raises `AbcError`."""
    exact = proposer.blueprint
    for blueprint in (Blueprint(exact.problem, _NARROW_HORIZON), exact):
        system = _all_witnesses(proposer, blueprint, needs)
        try:
            invariant = find_invariant(system, folder, seconds=seconds)
        except TimeoutError:
            break
        if invariant is not None:
            return flaw_in(system, invariant) is None
    return False


def _all_witnesses(proposer: Proposer, blueprint: Blueprint, needs: Collection[int]) -> System:
    """Step 0 chooses a filling that obeys every lesson. Then a run for each need, side by side."""
    gates = Gates()
    latches = Latches(gates)
    started = latches.delayed(TRUE)
    chosen: dict[Bit, Bit] = {}
    for binding in (proposer.tiles, *proposer.layouts.values()):
        for variable in (bit for bit in binding.values() if bit > TRUE):
            chosen[variable] = held = latches.new()
            latches.updates[held] = gates.choose(started, held, gates.variable())
    lessons = Stencil.of(proposer.gates, proposer.truths, {}).copy(gates, chosen)
    obeyed = gates.all(lessons[truth] for truth in proposer.truths)

    goals = [started]
    for need in needs:
        met = blueprint.met[need]
        stencil = blueprint.stencil([met])
        filling = {**proposer.tiles, **proposer.layouts[proposer.layout_for(need)]}
        state = {latch: latches.new() for latch in stencil.latches}
        frame = stencil.copy(gates, {**{v: chosen.get(b, b) for v, b in filling.items()}, **state})
        for latch, update in stencil.latches.items():
            latches.updates[state[latch]] = gates.both(started, frame[update])
        goals.append(frame[met])
    return System(gates, latches.updates, gates.implies(started, obeyed), gates.all(goals))
