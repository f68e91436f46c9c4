"""Holding the fast engine to the reference, state by state."""

from collections import Counter

from yardspec.engines import fast, reference
from yardspec.engines.reference.events import Crashed
from yardspec.model import Board, Outcome, Rules, Train, Verdict
from yardspec.running.levels import describe


def compare_engines(board: Board, rules: Rules, max_steps: int) -> tuple[Outcome, str | None]:
    """How far the reference ran, and the first way in which the fast engine differs, if any."""
    simulation = fast.Simulation(board, rules)
    for number, step in enumerate(reference.trace(board, rules, max_steps)):
        outcome = Outcome(step.verdict or Verdict.UNDECIDED, number)
        state = step.before
        views: list[tuple[str, object, object]] = [
            ("trains", state.trains, simulation.trains()),
            ("flipped switches", state.flipped, simulation.flipped()),
            ("deliveries", dict(Counter(state.delivered)), dict(simulation.delivered())),
        ]
        simulation.step()
        views.append(("verdict", outcome.verdict, simulation.verdict or Verdict.UNDECIDED))
        if step.verdict is Verdict.CRASHED:
            crashed = {event.train for event in step.events if isinstance(event, Crashed)}
            views.append(("crashed trains", crashed, simulation.trains()))
        if step.verdict is not None:
            views.append(("outcome", outcome, fast.run(board, rules, max_steps)))
        for what, ours, theirs in views:
            if ours != theirs:
                return (
                    outcome,
                    f"at step {number}, {what}: expected {_shown(ours)}, got {_shown(theirs)}",
                )
    return outcome, None


def _shown(value: object) -> str:
    if isinstance(value, Train):
        return describe(value)
    if isinstance(value, Outcome):
        return f"{value.verdict} at step {value.steps}"
    if isinstance(value, dict):
        return _shown({f"{n} {colour} at {station}" for (station, colour), n in value.items()})
    if isinstance(value, set | frozenset):
        return ", ".join(sorted(map(_shown, value))) or "none"
    return str(value)
