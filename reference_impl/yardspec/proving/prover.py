"""From a claim to its status and its warnings: which questions are asked, and what follows."""

import time
from dataclasses import dataclass, replace

from yardspec.model import Claim, ClaimKind, Count, Gadget, Rules
from yardspec.proving.accounts import what_goes_wrong
from yardspec.proving.counting.facts import Fact, claim_as_fact, safety_claims
from yardspec.proving.doubts import doubts_about
from yardspec.proving.examples import as_scenario
from yardspec.proving.parts import proved
from yardspec.proving.questions import Question, counterexample_question, witness_question
from yardspec.proving.results import ClaimResult, ClaimStatus, ClaimWarning, WarningKind
from yardspec.proving.runs import Replay, Run, tidied
from yardspec.proving.searchers import Answer, Searchers, halfway_to
from yardspec.proving.settling import Settler
from yardspec.support.text import plural

# The last of a claim's time is kept for its warnings and hints, which get at most half of it.
_KEPT_SECONDS = 3.0
_KEPT_SHARE = 0.25
_MOST_HINTS = 3


@dataclass(frozen=True)
class _Task:
    gadget: Gadget
    claim: Claim
    rules: Rules
    seconds: float
    end: float

    @property
    def status_deadline(self) -> float:
        return self.end - min(_KEPT_SECONDS, _KEPT_SHARE * self.seconds)

    def warning_deadline(self) -> float:
        return min(self.end, time.monotonic() + self.seconds / 2)

    def result(self, status: ClaimStatus, method: str | None, reason: str | None) -> ClaimResult:
        return ClaimResult(self.gadget.name, self.claim.name, status, method, reason=reason)

    def unknown(self, subject: str, answer: Answer) -> ClaimResult:
        if answer.horizon is None:
            reason = f"no {subject} was found: {answer.reason or 'the search did not finish'}"
        else:
            advice = answer.reason or "try a larger --horizon, or none"
            reason = f"no {subject} fits in {plural(answer.horizon, 'step')}: {advice}"
        return self.result(ClaimStatus.UNKNOWN, None, reason)


class Prover:
    """Remembers what it has settled, for as long as it lives. A horizon does not bind warnings."""

    def __init__(self, searchers: Searchers, horizon: int | None = None) -> None:
        self._horizon = horizon
        self._settler = Settler(searchers, horizon)
        self._unbounded = self._settler if horizon is None else Settler(searchers)

    def check(
        self, gadget: Gadget, claim: Claim, rules: Rules, seconds: float, warn: bool = True
    ) -> ClaimResult:
        start = time.monotonic()
        task = _Task(gadget, claim, rules, seconds, start + seconds)
        result = self._possible(task) if claim.kind is ClaimKind.POSSIBLE else self._universal(task)
        if warn and result.status in (ClaimStatus.PROVED, ClaimStatus.BOUNDED):
            result = self._with_warnings(task, result)
        return replace(result, seconds=time.monotonic() - start)

    def proved_facts(self, gadget: Gadget, rules: Rules, deadline: float) -> list[Fact]:
        """The gadget's `always` and `finally` claims, as far as they are proved in time."""
        claims = proved(self._settler, gadget, safety_claims(gadget), rules, deadline)
        return [claim_as_fact(gadget, claim) for claim in claims]

    def _possible(self, task: _Task) -> ClaimResult:
        question = witness_question(task.gadget, task.claim, task.rules)
        witness = self._settler.find(task.gadget, question, task.status_deadline)
        if witness.run is not None:
            return self._shown_by(task, question, tidied(question, witness.run))
        if witness.proof is not None:
            reason = "no surviving run ends like that"
            return task.result(ClaimStatus.REFUTED, witness.proof.method, reason)
        return task.unknown("such run", witness)

    def _universal(self, task: _Task) -> ClaimResult:
        gadget, claim, deadline = task.gadget, task.claim, task.status_deadline
        fits = witness_question(gadget, claim, task.rules)
        breaks = counterexample_question(gadget, claim, task.rules)
        witness = counter = self._settler.find(gadget, fits, halfway_to(deadline))
        # A design that crashes at once has no witness either, and that is no vacuous claim.
        if witness.proof is None or claim.promise is not None:
            counter = self._settler.refute(gadget, breaks, deadline)
            if counter.run is not None:
                return self._shown_by(task, breaks, counter.run)
            if not witness.is_settled and witness.obstacles and time.monotonic() < task.end:
                witness = self._settler.find(gadget, fits, task.end)
        subject = "whole run with a train" if claim.promise else "surviving run"
        if witness.proof is not None:
            reason = f"no {subject} meets its assumptions"
            if claim.promise:
                when = " and its `when` true" if claim.promise.when else ""
                under = "under its assumptions, " if claim.given else ""
                reason = f"{under}no run in which a train moves ends with the gadget empty{when}"
            if counter.proof is None:
                reason = f"it is vacuous, unless it is false: {reason}; {counter.reason}"
                return task.result(ClaimStatus.UNKNOWN, None, reason.rstrip("; "))
            return task.result(ClaimStatus.VACUOUS, witness.proof.method, reason)
        if witness.run is None:
            return task.unknown(subject, witness)
        result = self._upheld(task, counter, witness.run)
        if counter.proof is None and self._horizon is None:
            hints = counter.hints or [self._settler.advice(gadget, breaks, halfway_to(task.end))]
            lines = [result.reason, *(f"hint: {hint}" for hint in hints[:_MOST_HINTS])]
            result = replace(result, reason="; ".join(filter(None, lines)))
        return result

    def _upheld(self, task: _Task, counter: Answer, witness: Run) -> ClaimResult:
        """The status of a claim that has a witness and no counterexample."""
        if counter.proof is not None:
            status = ClaimStatus.PROVED if self._horizon is None else ClaimStatus.BOUNDED
            return replace(task.result(status, counter.proof.method, None), horizon=self._horizon)
        # A horizon that was asked for must be reached, and any must leave room for a whole run.
        if counter.horizon is None or counter.horizon < (self._horizon or witness.steps):
            return task.unknown("counterexample", counter)
        bounded = task.result(ClaimStatus.BOUNDED, "search", counter.reason or None)
        return replace(bounded, horizon=counter.horizon)

    def _shown_by(self, task: _Task, question: Question, run: Run) -> ClaimResult:
        """The result that a run proves. One that real neighbours can bring about is preferred."""
        warnings = []
        if why := Replay(question, run).why_unbuildable():
            buildable = replace(question, buildable=True)
            better = self._settler.find(task.gadget, buildable, task.warning_deadline())
            if better.run is not None:
                run = tidied(buildable, better.run)
            else:
                other = "nor any other such" if better.proof else "and no better one was found"
                message = f"no board can bring about this run, {other}: {why}"
                warnings.append(ClaimWarning(WarningKind.UNBUILDABLE, message))
        if task.claim.kind is ClaimKind.POSSIBLE:
            role, status, reason = "witness", ClaimStatus.PROVED, None
        else:
            role, status = "counterexample", ClaimStatus.REFUTED
            reason = what_goes_wrong(question, run)
        example = as_scenario(task.gadget, task.claim, task.rules, run, role)
        return replace(task.result(status, role, reason), example=example, warnings=tuple(warnings))

    def _with_warnings(self, task: _Task, result: ClaimResult) -> ClaimResult:
        deadline = task.warning_deadline()
        warnings, unsettled = list(result.warnings), []
        dead: set[Count] = set()
        for doubt in doubts_about(task.gadget, task.claim, task.rules):
            if doubt.counts and doubt.counts <= dead:
                continue
            answer = self._unbounded.find(task.gadget, doubt.question, deadline)
            if answer.proof is not None:
                warnings.append(doubt.warning)
                dead |= doubt.counts
            elif answer.run is None:
                unsettled.append(doubt.warning.kind)
        reasons = [result.reason] if result.reason else []
        if unsettled:
            kinds = ", ".join(dict.fromkeys(unsettled))
            reasons.append(f"it is not settled whether it is due a warning: {kinds}")
        return replace(result, warnings=tuple(warnings), reason="; ".join(reasons) or None)
