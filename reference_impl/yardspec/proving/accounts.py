"""What a counterexample or a witness shows, worked out from its scenario on the reference."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from yardspec.formats.yard.statements import claim_text, condition_text, count_text
from yardspec.model import Claim, ClaimKind, Gadget, Scenario, Verdict
from yardspec.model.claims import counts_in
from yardspec.model.conditions import longest_ago
from yardspec.proving.examples import LONGEST_SCENARIO
from yardspec.proving.questions import Goal, Question, counterexample_question, witness_question
from yardspec.proving.runs import Replay, Run
from yardspec.running.scenarios import run_scenario


@dataclass(frozen=True)
class Account:
    role: Literal["counterexample", "witness"]
    name: str
    statement: str
    """The claim as `.yard` text, without its name."""
    assumptions: tuple[tuple[str, str], ...]
    """Each one's name and text."""
    step: int
    """The first at which the claim is false, or the witness meets it. The gadget may have been
    empty for a while by then, so it can lie after the scenario's last."""
    reason: str
    terms: Mapping[str, Sequence[int]]
    """Each count of the claim and its assumptions, at each step from 0."""
    holds: Sequence[bool]
    """The claim's condition, at each step from 0."""
    unbuildable: str | None
    """Why no board can bring the run about, if none can."""


def account_of(gadget: Gadget, scenario: Scenario) -> Account | None:
    """Of the first claim that the scenario refutes, or proves if it is called `witness`."""
    claims = [c for c in gadget.claims if c.kind is not ClaimKind.POSSIBLE]
    if scenario.name == "witness":
        claims += [c for c in gadget.claims if c.kind is ClaimKind.POSSIBLE]
    if not claims:
        return None
    last_entry = max((entry.step or 0 for entry in scenario.entries), default=0)
    verdict, end = run_scenario(gadget, scenario, None, last_entry + LONGEST_SCENARIO).outcome
    board = gadget.design(scenario.design).board
    for claim in claims:
        if claim.promise and gadget.design(claim.promise.design).board != board:
            continue
        ask = witness_question if claim.kind is ClaimKind.POSSIBLE else counterexample_question
        question = ask(gadget, claim, gadget.rules)
        last = end + longest_ago(question.conditions)
        if verdict is Verdict.LOOPED and claim.promise:
            last = max(last, last_entry + min(claim.promise.within, LONGEST_SCENARIO))
        whole = Replay(question, Run(board, scenario.entries, last))
        # A promise can be broken before the last train has come.
        for steps in range(0 if claim.promise else end, len(whole.steps)):
            if (replay := whole.until(steps)).answers_question():
                return _account(gadget, claim, replay, whole.until(max(steps, end)))
    return None


def what_goes_wrong(question: Question, run: Run) -> str:
    """The step at which a counterexample breaks its claim, and the counts then."""
    replay = Replay(question, run)
    step, fault = _fault(replay)
    counts = [
        f"{count} = {replay.count(count, step)}"
        for count in dict.fromkeys(counts_in(question.condition))
    ]
    return f"at step {step} {fault}" + (f" ({', '.join(counts)})" if counts else "")


def _fault(replay: Replay) -> tuple[int, str]:
    question, step, fault = replay.question, replay.run.steps, "the condition is false"
    if question.goal is Goal.BROKEN_PROMISE:
        fault = replay.broken_promise() or fault
    elif question.goal is Goal.SOMETIME:
        step = next(s for s in range(step + 1) if replay.holds(question.condition, s))
    return step, fault


def _account(gadget: Gadget, claim: Claim, answer: Replay, shown: Replay) -> Account:
    is_witness = claim.kind is ClaimKind.POSSIBLE
    met = answer.run.steps, "the run has ended, and the condition is true"
    step, reason = met if is_witness else _fault(answer)
    question, steps = answer.question, range(len(shown.steps))
    conditions = (claim.condition, question.occasion, *question.assumptions)
    return Account(
        "witness" if is_witness else "counterexample",
        claim.name,
        claim_text(claim),
        tuple(zip(claim.given, map(condition_text, gadget.assumed_by(claim)), strict=True)),
        step,
        reason,
        {
            count_text(count): [shown.count(count, each) for each in steps]
            for condition in conditions
            for count in counts_in(condition)
        },
        [shown.holds(claim.condition, each) for each in steps],
        answer.why_unbuildable(),
    )
