"""Running a scene on the reference, and keeping the steps that are to be shown."""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from yardspec.draw.scene.moments import moment_of
from yardspec.draw.scene.scenes import Scene
from yardspec.engines.reference import Step, trace
from yardspec.model import Outcome, Passage, Verdict
from yardspec.support.errors import InputError

DEFAULT_LENGTH = 5_000
DEFAULT_MAX_STEPS = 1_000_000
_DEFAULT_EVENTS = 300_000
"""A window of the default length closes early at this many events, to keep the page light."""
_LOOK_AHEAD = 100_000
"""The work, counted in events, that is spent past a window to learn the verdict."""
_MOST_CAUSES = 3

Progress: TypeAlias = Callable[[str], None]


@dataclass(frozen=True)
class Window:
    """The steps to keep: `length` of them, from `start` or up to the end of the run."""

    start: int | Literal["end"] = 0
    length: int | None = None
    max_steps: int = DEFAULT_MAX_STEPS


@dataclass(frozen=True)
class Recording:
    first: int
    steps: tuple[Step, ...]
    outcome: Outcome | None
    """Of the whole run, if it was followed that far."""
    exits: tuple[Passage, ...]
    """From step 0 to the last that was kept."""

    @property
    def last(self) -> int:
        return self.first + len(self.steps) - 1

    @property
    def notice(self) -> str | None:
        """What the viewer must be told when this is less than the whole run."""
        verdict = self.steps[-1].verdict
        if verdict is Verdict.UNDECIDED:
            advice = "The run was cut off there; let it go on with --max-steps."
        elif verdict is None:
            advice = f"See the rest with show --step {self.last + 1}, --step end or --window N."
        elif self.first > 0:
            advice = "See the rest with show --step N or --window N."
        else:
            return None
        whole = "a longer run"
        if self.outcome is not None and self.outcome.verdict is not Verdict.UNDECIDED:
            whole = f"a run that ends {self.outcome.verdict} at step {self.outcome.steps}"
        return f"This is a window on steps {self.first} to {self.last} of {whole}. {advice}"


def record(scene: Scene, window: Window, progress: Progress | None = None) -> Recording:
    steps = _numbered_steps(scene, window.max_steps, progress)
    kept: deque[Step] = deque()
    exits: list[Passage] = []
    number = events = 0

    def fullness() -> float:
        by_events = events / _DEFAULT_EVENTS if window.length is None else 0
        return max(len(kept) / (window.length or DEFAULT_LENGTH), by_events)

    for number, step in steps:
        exits += step.exits
        if window.start != "end" and number < window.start:
            if step.verdict is not None:
                raise _too_late(scene, window.start, Outcome(step.verdict, number))
            continue
        kept.append(step)
        events += len(step.events)
        if window.start != "end" and fullness() >= 1:
            break
        while fullness() > 1 and len(kept) > 1:
            events -= len(kept.popleft().events)
    verdict = kept[-1].verdict
    outcome = _look_ahead(scene, steps) if verdict is None else Outcome(verdict, number)
    return Recording(number - len(kept) + 1, tuple(kept), outcome, tuple(exits))


def replayed(
    scene: Scene,
    window: Window | None = None,
    progress: Progress | None = None,
    anyway: bool = False,
) -> tuple[Scene, Recording | None]:
    """A scene that has no run worth watching stays still and says why, unless run `anyway`."""
    recording = record(scene, window or Window(), progress)
    needs_no_rails = not scene.is_gadget and recording.steps[-1].verdict is Verdict.WON
    if scene.lack is not None and not (anyway or needs_no_rails):
        return replace(scene, notes=(*scene.notes, scene.lack)), None
    return scene, recording


def frozen_at(scene: Scene, window: Window, progress: Progress | None = None) -> Scene:
    """The scene as it stands at the window's start, for a still picture."""
    for number, step in _numbered_steps(scene, window.max_steps, progress):
        if number == window.start or (step.verdict is not None and window.start == "end"):
            break
        if step.verdict is not None and window.start != "end":
            raise _too_late(scene, window.start, Outcome(step.verdict, number))
    moment = moment_of(scene.board, number, step)
    is_neutral = step.verdict is None or (scene.account and step.verdict is Verdict.WON)
    when = f"step {number}" if is_neutral else f"{step.verdict} at step {number}"
    causes = [f"{str(crash).capitalize()}." for crash in moment.crashes[:_MOST_CAUSES]]
    if len(moment.crashes) > _MOST_CAUSES:
        causes.append(f"In all, {len(moment.crashes):,} trains crash.")
    return replace(scene, moment=moment, facts=(*scene.facts, when), notes=(*scene.notes, *causes))


def at_its_finding(scene: Scene) -> Scene:
    """A counterexample or a witness at the step that makes it one. Others stay as they are."""
    if scene.account is None:
        return scene
    last = record(scene, Window("end", 1, scene.account.step + 1)).last
    return frozen_at(scene, Window(min(scene.account.step, last)))


def _numbered_steps(
    scene: Scene, max_steps: int, progress: Progress | None
) -> Iterator[tuple[int, Step]]:
    steps = trace(scene.board, scene.rules, max_steps, scene.ports, scene.entries)
    for number, step in enumerate(steps):
        if progress is not None and number % 64 == 63:
            progress(f"{scene.name}: step {number:,}")
        yield number, step


def _look_ahead(scene: Scene, steps: Iterator[tuple[int, Step]]) -> Outcome | None:
    work = 0.0
    for number, step in steps:
        if step.verdict is not None:
            return Outcome(step.verdict, number)
        work += 1 + len(step.events) + len(scene.board.stations) / 20
        if work > _LOOK_AHEAD:
            break
    return None


def _too_late(scene: Scene, asked: int, outcome: Outcome) -> InputError:
    if outcome.verdict is Verdict.UNDECIDED:
        return InputError(f"step {asked} is past the limit of {outcome.steps}; raise --max-steps")
    return InputError(
        f"{scene.name} has no step {asked}: its run ends {outcome.verdict} at step {outcome.steps}"
    )
