"""Between the prover's runs and the scenarios that users write and watch."""

from dataclasses import replace

from yardspec.model import Claim, Design, Expectation, Gadget, Rules, Scenario, Verdict
from yardspec.model.claims import counts_in
from yardspec.proving.questions import Goal, Question
from yardspec.proving.runs import Replay, Run
from yardspec.running.scenarios import run_scenario

_LONGEST_SCENARIO = 2000


def scenario_runs(gadget: Gadget, rules: Rules) -> list[Run]:
    return [
        Run(
            gadget.design(scenario.design).board,
            scenario.entries,
            run_scenario(gadget, scenario, rules, _LONGEST_SCENARIO).outcome.steps,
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
    scenario = Scenario(role, design.name, run.entries)
    seen = run_scenario(example, scenario, max_steps=run.steps + _LONGEST_SCENARIO)
    verdict, steps = seen.outcome
    expect = Expectation(verdict, None if verdict is Verdict.LOOPED else steps)
    return replace(example, scenarios=(replace(scenario, exits=seen.exits, expect=expect),))


def what_goes_wrong(question: Question, run: Run) -> str:
    """The step at which a counterexample breaks its claim, and the counts then."""
    replay = Replay(question, run)
    step, fault = run.steps, "the condition is false"
    if question.goal is Goal.BROKEN_PROMISE:
        fault = replay.broken_promise() or fault
    elif question.goal is Goal.SOMETIME:
        step = next(s for s in range(run.steps + 1) if replay.holds(question.condition, s))
    counts = [
        f"{count} = {replay.count(count, step)}"
        for count in dict.fromkeys(counts_in(question.condition))
    ]
    return f"at step {step} {fault}" + (f" ({', '.join(counts)})" if counts else "")
