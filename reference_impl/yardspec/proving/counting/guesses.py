"""Claims that a part's author did not write, but which its runs suggest and the whole may need."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import product

from yardspec.model import Colour, Comparison, Condition, Count, Gadget, Implies, Not, Rules
from yardspec.proving.counting.facts import Fact, entered, exited
from yardspec.proving.questions import Goal, Question
from yardspec.proving.runs import Replay, Run

_MOST_DELAYS = 3


class Guesser:
    """For a gadget into which trains come only by some ports."""

    def __init__(self, gadget: Gadget, ways_in: Collection[str], rules: Rules) -> None:
        self.gadget = gadget
        self._ports = [port.name for port in gadget.ports]
        self._ways_in = [port for port in self._ports if port in ways_in]
        shut = entered(port for port in self._ports if port not in ways_in)
        given = (Comparison(shut, "==", (0,)),) if shut else ()
        self._any_run = Question(gadget.board, gadget.ports, rules, given, Goal.AT_END)
        self._seen: list[Replay] = []
        self.dropped: set[Fact] = set()

    def samples(self) -> Iterator[Question]:
        """The runs that answer these show what the gadget does."""
        for count in (*entered(self._ways_in), *exited(self._ports)):
            yield replace(self._any_run, condition=Comparison((count,), ">", (0,)))

    def learn(self, run: Run) -> None:
        """From the run, and from the same in other colours and with a second wave of trains."""
        waves = [tuple(replace(e, colour=colour) for e in run.entries) for colour in Colour]
        runs = [run, *(replace(run, entries=wave) for wave in waves)]
        for gap in (1, 2, run.steps):
            later = tuple(replace(e, step=(e.step or 0) + gap) for e in waves[-2])
            if {(e.port, e.step) for e in later}.isdisjoint((e.port, e.step) for e in run.entries):
                runs.append(Run(run.board, waves[0] + later, run.steps + gap))
        replays = (Replay(self._any_run, each) for each in runs)
        self._seen += [replay for replay in replays if replay.answers_question()]

    def counterexample_to(self, guess: Fact) -> Question:
        goal = Goal.AT_END if guess.only_at_end else Goal.SOMETIME
        return replace(
            self._any_run, assumptions=guess.assumptions, goal=goal, condition=Not(guess.condition)
        )

    def guesses(self, colours: Sequence[Colour]) -> list[Fact]:
        """Each for any number of trains if no run speaks against that, or else for one train."""
        given = self._any_run.assumptions
        one_train = Comparison(entered(self._ways_in), "<=", (1,))
        found = []
        for condition, at_end in dict.fromkeys(self._conditions(colours)):
            tiers = (Fact(condition, at_end, each) for each in (given, (*given, one_train)))
            found += [guess for guess in tiers if self._is_plausible(guess)][:1]
        return found

    def _is_plausible(self, guess: Fact) -> bool:
        question = self.counterexample_to(guess)
        is_refuted = any(replay.asked(question).answers_question() for replay in self._seen)
        return guess not in self.dropped and not is_refuted

    def _conditions(self, colours: Sequence[Colour]) -> Iterator[tuple[Condition, bool]]:
        for count in (*entered(self._ways_in), *exited(self._ports)):
            yield Comparison((count,), "==", (0,)), False
            yield Comparison((count,), "==", (1,)), True
        for port, dye in product(self._ports, colours):
            yield Comparison(exited([port], dye), "==", exited([port])), False
        for colour in (None, *colours):
            out, into = exited(self._ports, colour), entered(self._ways_in, colour)
            yield Comparison(out, "<=", into), False
            yield Comparison(out, "==", into), True
            for way_in, way_out in product(self._ways_in, self._ports):
                out, into = exited([way_out], colour), entered([way_in], colour)
                yield Comparison(out, "==", into), True
                yield Implies(Comparison(out, ">", (0,)), Comparison(into, ">", (0,))), False
                for delay in self._delays(way_in, way_out):
                    earlier = (Count("entered", way_in, colour, delay),)
                    yield Comparison(out, "==", earlier), False
                    yield Comparison(out, "<=", earlier), False

    def _delays(self, way_in: str, way_out: str) -> list[int]:
        """From the first train in to the first train out."""
        delays = set()
        for replay in self._seen:
            came = [entry.step or 0 for entry in replay.run.entries if entry.port == way_in]
            left = [passage.step or 0 for passage in replay.exits if passage.port == way_out]
            if came and left and min(left) >= min(came):
                delays.add(min(left) - min(came))
        return sorted(delays)[:_MOST_DELAYS]
