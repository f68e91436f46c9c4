"""Listing the ways to lay a gadget's rails that some surviving run uses."""

import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from yardspec.model import Board, Design, Gadget, Position, Rules, Scenario
from yardspec.model.arguments import as_gadget
from yardspec.proving.examples import scenario_of
from yardspec.proving.questions import Footprint, Goal, Novelty, Question
from yardspec.proving.runs import Replay, keep_only
from yardspec.proving.searchers import Searchers
from yardspec.support.arguments import several
from yardspec.support.errors import InputError


@dataclass(frozen=True)
class Layouts:
    boards: tuple[Board, ...]
    """They differ in their segments. A switch is shown in one position that works."""
    complete: bool
    """Whether it is proved, for all horizons, that there is no other."""
    reason: str | None = None


def surviving_layouts(
    gadget: Gadget,
    *,
    given: Sequence[str] = (),
    cells: Collection[Position] | None = None,
    limit: int = 20,
    timeout: float = 60.0,
    rules: Rules | None = None,
    on_found: Callable[[Board], None] = lambda _: None,
    on_scenario: Callable[[Design, Scenario], None] | None = None,
) -> Layouts:
    """The layouts, without rails that no train uses, on all of the board or on some `cells`.

    For each, `on_scenario` gets rails for the whole board, and a run on them that survives.
    """
    gadget, given = as_gadget(gadget), several(given)
    conditions = {assumption.name: assumption.condition for assumption in gadget.assumptions}
    if unknown := [name for name in given if name not in conditions]:
        have = ", ".join(conditions) or "none"
        raise InputError(f"{gadget.name} has no assumption `{unknown[0]}`; it has {have}")
    assumed = tuple(conditions[name] for name in given)
    any_run = Question(gadget.board, gadget.ports, rules or gadget.rules, assumed, Goal.AT_END)
    region = frozenset(cells if cells is not None else (p for p, _ in gadget.board.items()))
    deadline = time.monotonic() + timeout
    found: dict[Footprint, Board] = {}
    with Searchers() as searchers:
        while True:
            question = replace(any_run, novelty=Novelty(region, frozenset(found)))
            answer = searchers.settle(question, True, deadline)
            if answer.run is None or len(found) >= limit:
                break
            used = Replay(question, answer.run).footprint
            footprint = frozenset(rail for rail in used if rail[0] in region)
            found[footprint] = keep_only(answer.run.board, footprint)
            if on_scenario is not None:
                design = Design(f"layout_{len(found)}", keep_only(answer.run.board, used))
                ruled = replace(gadget, rules=question.rules)
                on_scenario(design, scenario_of(ruled, design, answer.run, design.name))
            on_found(found[footprint])
    if answer.proof is not None:
        return Layouts(tuple(found.values()), complete=True)
    reason = answer.reason if answer.run is None else "there are more"
    return Layouts(tuple(found.values()), complete=False, reason=reason)
