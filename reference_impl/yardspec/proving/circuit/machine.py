"""A gadget's step, latched: the player's rails and the outside's trains are its free inputs."""

from collections.abc import Mapping
from dataclasses import dataclass

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, Gates, negate
from yardspec.engines.circuit.layout import Layout, Track, fixed_layout, is_legal, open_track
from yardspec.engines.circuit.palette import Pigments, Signal
from yardspec.engines.circuit.step import Circuit, CircuitState, CircuitStep
from yardspec.engines.circuit.wiring import wires_on_rails, wiring_of
from yardspec.model import Edge
from yardspec.proving.circuit.system import Latches
from yardspec.proving.questions import Question


@dataclass(frozen=True)
class Machine:
    latches: Latches
    palette: Pigments
    choice: Layout
    """The rails, as they are chosen at step 0."""
    entering: Mapping[str, Signal]
    inside: Mapping[Edge, Signal]
    step: CircuitStep
    viable: Bit
    """The rails are legal and no train is sent where it must crash. Surviving runs need that."""


def machine_for(question: Question) -> Machine:
    gates = Gates()
    latches, palette = Latches(gates), Pigments(gates)
    board, edges = question.board, frozenset(port.edge for port in question.ports)
    if question.is_about_a_design:
        choice, wires = fixed_layout(board), wires_on_rails(board, edges, question.entrances)
    else:
        wiring = wiring_of(board, edges, question.entrances)
        choice = {p: open_track(gates, segments) for p, segments in wiring.segments.items()}
        wires = wiring.wires

    # No train is on a rail at step 0, so that step also serves to take in the choice of rails.
    started = latches.delayed(TRUE)
    layout = {position: _held(latches, started, track) for position, track in choice.items()}
    entering = {
        port.name: palette.when(started if port.edge in wires else FALSE, palette.any_train())
        for port in question.ports
    }
    circuit = Circuit(palette, board, question.rules, layout, edges)
    start = circuit.start()
    inside = {wire: tuple(latches.new() for _ in palette.nothing) for wire in sorted(wires - edges)}
    state = CircuitState(
        trains={**inside, **{port.edge: entering[port.name] for port in question.ports}},
        earlier_active=start.earlier_active,
        clock=tuple(latches.new() for _ in start.clock),
        delivered={key: tuple(latches.new() for _ in t) for key, t in start.delivered.items()},
    )
    step = circuit.step(state)

    after, updates = step.after, latches.updates
    for wire, signal in inside.items():
        updates.update(zip(signal, after.trains.get(wire, palette.nothing), strict=True))
    for position, switch in state.earlier_active.items():
        if switch != TRUE:
            chosen = choice[position].earlier_active
            updates[switch] = gates.choose(started, after.earlier_active[position], chosen)
    updates.update(zip(state.clock, after.clock, strict=True))
    for key, tally in state.delivered.items():
        updates.update(zip(tally, after.delivered[key], strict=True))

    strays = [signal[0] for wire, signal in after.trains.items() if wire not in wires]
    viable = gates.both(is_legal(gates, layout), negate(gates.any(strays)))
    return Machine(latches, palette, choice, entering, inside, step, viable)


def _held(latches: Latches, started: Bit, chosen: Track) -> Track:
    """The chosen rails, kept in latches. The caller updates the switch's."""
    laid = {}
    for segment, bit in chosen.laid.items():
        laid[segment] = held = TRUE if bit == TRUE else latches.new()
        if bit != TRUE:
            latches.updates[held] = latches.gates.choose(started, held, bit)
    return Track(laid, latches.new() if len(laid) > 1 else TRUE)
