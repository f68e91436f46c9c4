"""Settling a question about a whole from what can be proved of its parts."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Protocol

from yardspec.formats.yard.statements import condition_text
from yardspec.model import Claim, Gadget, Part, Rules
from yardspec.model.claims import counts_in
from yardspec.proving import jobs
from yardspec.proving.counting.facts import Fact, Placed, claim_as_fact, safety_claims
from yardspec.proving.counting.guesses import Guesser
from yardspec.proving.counting.network import Routes, routes_of
from yardspec.proving.questions import Question, counterexample_question
from yardspec.proving.searchers import Answer, Searchers, halfway_to

_MOST_ROUNDS_OF_GUESSING = 12


class Settles(Protocol):
    searchers: Searchers

    def find(self, gadget: Gadget, question: Question, deadline: float) -> Answer: ...

    def refute(self, gadget: Gadget, question: Question, deadline: float) -> Answer: ...

    def has_answer(self, question: Question) -> bool: ...


def proved(
    settler: Settles, gadget: Gadget, claims: Sequence[Claim], rules: Rules, deadline: float
) -> list[Claim]:
    questions = (counterexample_question(gadget, claim, rules) for claim in claims)
    answers = (settler.refute(gadget, question, deadline) for question in questions)
    return [claim for claim, answer in zip(claims, answers, strict=True) if answer.proof]


class Whole:
    """One question about a gadget, put to its parts."""

    def __init__(self, settler: Settles, gadget: Gadget, question: Question) -> None:
        self._settler = settler
        self._question = question
        self._proofs: dict[tuple[int, tuple[str, ...]], list[Claim]] = {}
        self._placed: list[Placed] = []
        self.hints: list[str] = []
        """What stands in the way of a proof."""
        self._parts = []
        for part in gadget.parts:
            if leak := self._routes.leak_in(part):
                self.hints.append(
                    f"part `{part.name}` lends no claim, as it is open to the {leak.side} of "
                    f"{leak.position}, where it has no port"
                )
            else:
                self._parts.append(part)

    @cached_property
    def _routes(self) -> Routes:
        return routes_of(self._question)

    def parts_are_settled(self) -> bool:
        kinds = {id(part.facing): part.facing for part in self._parts}.values()
        return all(
            self._settler.has_answer(counterexample_question(kind, claim, self._question.rules))
            for kind in kinds
            for claim in safety_claims(kind)
        )

    def keep_promise(self, deadline: float) -> Answer:
        promised, limit = [], halfway_to(deadline)
        for part in self._parts:
            claims = [
                c for c in part.facing.claims if c.promise and self._routes.has_rails_of(part, c)
            ]
            if not claims:
                self.hints.append(
                    f"{_called(part)} has no `works` claim about the rails that it has here"
                )
            elif kept := self._proved(part, claims, limit):
                promised.append((part, kept))
        if not promised:
            return Answer()
        answer = self._settler.searchers.count(jobs.by_promises, self._question, promised, deadline)
        self.hints += answer.hints
        return answer

    def count(self, deadline: float) -> Answer:
        limit = halfway_to(deadline)
        self._placed = placed = [
            Placed(part, [claim_as_fact(part.facing, claim) for claim in claims])
            for part in self._parts
            for claims in [self._proved(part, safety_claims(part.facing), limit)]
        ]
        self.hints += _lacks(placed, self._question)
        return self._count(placed, deadline) if any(p.facts for p in placed) else Answer()

    def _count(self, placed: Sequence[Placed], deadline: float) -> Answer:
        return self._settler.searchers.count(jobs.by_counting, self._question, placed, deadline)

    def _proved(self, part: Part, claims: Sequence[Claim], deadline: float) -> list[Claim]:
        key = (id(part.facing), tuple(claim.name for claim in claims))
        if key not in self._proofs:
            kept = proved(self._settler, part.facing, claims, self._question.rules, deadline)
            self._proofs[key] = kept
            self.hints += [
                f"the claim `{claim.name}` of {_called(part)} is not proved"
                for claim in claims
                if claim not in kept
            ]
        return self._proofs[key]

    def count_with_guesses(self, deadline: float) -> Answer:
        """Count as if every likely claim held, then prove those that were needed."""
        if not (placed := self._placed):
            return Answer()
        guessers = self._guessers(deadline)
        mentioned = (
            count.colour for each in self._question.conditions for count in counts_in(each)
        )
        colours = sorted({colour for colour in mentioned if colour})
        for _ in range(_MOST_ROUNDS_OF_GUESSING):
            owners = {guesser: part for part, guesser in reversed(guessers)}
            guesses = [(g, guess) for g in owners for guess in g.guesses(colours)]
            numbered = {g: {n: f for n, (own, f) in enumerate(guesses) if own is g} for g in owners}
            hopeful = [
                p._replace(guesses=numbered[g]) for p, (_, g) in zip(placed, guessers, strict=True)
            ]
            answer = self._count(hopeful, deadline)
            if answer.proof is None:
                break
            needed = (guesses[number] for number in sorted(answer.proof.guesses))
            if all(self._confirm(owners[g], g, guess, deadline) for g, guess in needed):
                return answer
        return Answer()

    def _guessers(self, deadline: float) -> list[tuple[Part, Guesser]]:
        kinds: dict[tuple[int, frozenset[str]], Guesser] = {}
        guessers = []
        for part in self._parts:
            ports = part.gadget.ports
            ways_in = frozenset(p.name for p in ports if self._routes.takes(part.edge_of(p)))
            if (key := (id(part.facing), ways_in)) not in kinds:
                kinds[key] = guesser = Guesser(part.facing, ways_in, self._question.rules)
                for sample in guesser.samples():
                    if run := self._settler.find(part.facing, sample, halfway_to(deadline)).run:
                        guesser.learn(run)
            guessers.append((part, kinds[key]))
        return guessers

    def _confirm(self, part: Part, guesser: Guesser, guess: Fact, deadline: float) -> bool:
        question = guesser.counterexample_to(guess)
        answer = self._settler.refute(guesser.gadget, question, halfway_to(deadline))
        if answer.proof is not None:
            return True
        guesser.dropped.add(guess)
        if answer.run is not None:
            guesser.learn(answer.run)
        elif not any("could not be settled" in hint for hint in self.hints):
            given = " and ".join(map(condition_text, guess.assumptions))
            claim = (
                f"{'finally' if guess.only_at_end else 'always'} {condition_text(guess.condition)}"
            )
            self.hints.insert(
                0,
                f"{_called(part)} lacks the fact `{claim}`{f' given `{given}`' if given else ''}, "
                "which would help, but could not be settled",
            )
        return False


def _lacks(placed: Sequence[Placed], question: Question) -> Iterator[str]:
    """The kinds of part whose proved claims do not even speak of what the question does."""
    asked = list(counts_in(question.condition))
    kinds = {id(each.part.facing): each for each in reversed(placed)}
    for part, facts, _ in reversed(kinds.values()):
        known = [count for fact in facts for count in counts_in(fact.condition)]
        colours = {count.colour for count in asked} - {count.colour for count in known}
        if not any(count.way == "exited" for count in known):
            yield f"{_called(part)} has no proved claim on what leaves it"
        elif any(count.ago for count in asked) and not any(count.ago for count in known):
            yield f"{_called(part)} has no proved claim on its timing, with `ago`"
        elif missing := sorted(colour for colour in colours if colour):
            yield f"{_called(part)} has no proved claim on {missing[0]} trains"


def _called(part: Part) -> str:
    return f"part `{part.name}` ({'mirrored ' * part.mirrored}`{part.gadget.name}`)"
