"""Between the prover's runs and the scenarios that users write and watch."""

from dataclasses import replace

from yardspec.model import Claim, Design, Expectation, Gadget, Rules, Scenario, Verdict
from yardspec.proving.runs import Run
from yardspec.running.scenarios import run_scenario

LONGEST_SCENARIO = 2000


def scenario_runs(gadget: Gadget, rules: Rules) -> list[Run]:
    return [
        Run(
            gadget.design(scenario.design).board,
            scenario.entries,
            run_scenario(gadget, scenario, rules, LONGEST_SCENARIO).outcome.steps,
        )
        for scenario in gadget.scenarios
    ]


def as_scenario(gadget: Gadget, claim: Claim, rules: Rules, run: Run, role: str) -> Gadget:
    """A copy of the gadget with only this claim, and the run as a scenario that it meets."""
    design = Design(claim.promise.design if claim.promise else "rails", run.board)
    example = replace(
        gadget,
        name=f"{gadget.name}_{claim.name}",
        title=f"{gadget.title or gadget.name}: a {role} for {claim.name}",
        assumptions=tuple(a for a in gadget.assumptions if a.name in claim.given),
        claims=(claim,),
        designs=(design,),
        rules=rules,
        rules_stated=True,
    )
    return replace(example, scenarios=(scenario_of(example, design, run, role),))


def scenario_of(gadget: Gadget, design: Design, run: Run, name: str) -> Scenario:
    """The run on the design's rails, expecting what does happen."""
    scenario = Scenario(name, design.name, run.entries)
    limit = run.steps + LONGEST_SCENARIO
    seen = run_scenario(replace(gadget, designs=(design,)), scenario, max_steps=limit)
    verdict, steps = seen.outcome
    expect = Expectation(verdict, None if verdict is Verdict.LOOPED else steps)
    return replace(scenario, exits=seen.exits, expect=expect)
