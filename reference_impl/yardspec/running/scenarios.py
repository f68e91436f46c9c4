"""Running a gadget's scenario on the reference."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import partial

from yardspec.engines import reference
from yardspec.engines.reference.events import Crashed
from yardspec.model import Expectation, Gadget, Outcome, Passage, Rules, Scenario, Verdict
from yardspec.model.arguments import as_gadget
from yardspec.model.display import notebook_svg
from yardspec.support.errors import InputError


@dataclass(frozen=True)
class ScenarioResult:
    outcome: Outcome
    exits: tuple[Passage, ...]
    problems: tuple[str, ...]
    """How the run differs from what the scenario expects. Empty if it does not."""
    _picture: Callable[[], str | None] | None = field(default=None, compare=False, repr=False)

    def _repr_svg_(self) -> str | None:
        return self._picture() if self._picture else None


def run_scenario(
    gadget: Gadget,
    scenario: Scenario | str,
    rules: Rules | None = None,
    max_steps: int | None = None,
) -> ScenarioResult:
    """Run one of a gadget's scenarios, which may be given by its name."""
    gadget = as_gadget(gadget)
    if not isinstance(scenario, Scenario):
        scenario = _named(gadget, scenario)
    board = gadget.design(scenario.design).board
    exits: list[Passage] = []
    steps = -1
    for last in reference.trace(
        board, rules or gadget.rules, max_steps, gadget.ports, scenario.entries
    ):
        steps += 1
        exits += last.exits
    assert last.verdict is not None
    outcome = Outcome(last.verdict, steps)
    problems = []
    expected = scenario.expect or Expectation(Verdict.WON)
    if not expected.is_met_by(outcome):
        wanted = expected.verdict + ("" if expected.steps is None else f" in {expected.steps}")
        problems.append(f"expected {wanted}, but it is {outcome.verdict} at step {steps}")
        problems += [str(event) for event in last.events if isinstance(event, Crashed)]
    problems += _exit_problems(scenario.exits, exits)
    shown = replace(gadget, scenarios=(scenario,))
    picture = partial(notebook_svg, shown, scenario=scenario.name, step=steps, rules=rules)
    return ScenarioResult(outcome, tuple(exits), tuple(problems), picture)


def _named(gadget: Gadget, name: str) -> Scenario:
    for scenario in gadget.scenarios:
        if scenario.name == name:
            return scenario
    known = ", ".join(scenario.name for scenario in gadget.scenarios) or "none"
    raise InputError(f"`{gadget.name}` has no scenario {name!r}; it has {known}")


def _exit_problems(expected: Iterable[Passage], actual: Iterable[Passage]) -> list[str]:
    unclaimed = list(actual)
    problems = []
    # A step picks out one train, so such lines choose first, then those with only a colour.
    for wanted in sorted(expected, key=lambda exit: (exit.step is None, exit.colour is None)):
        match = next((exit for exit in unclaimed if _fits(exit, wanted)), None)
        if match is None:
            problems.append(f"missing: exit {_describe(wanted)}")
        else:
            unclaimed.remove(match)
    return problems + [f"unexpected: exit {_describe(exit)}" for exit in unclaimed]


def _fits(exit: Passage, wanted: Passage) -> bool:
    return (
        exit.port == wanted.port
        and wanted.colour in (None, exit.colour)
        and wanted.step in (None, exit.step)
    )


def _describe(passage: Passage) -> str:
    step = None if passage.step is None else f"at {passage.step}"
    return " ".join(word for word in (passage.port, passage.colour, step) if word)
