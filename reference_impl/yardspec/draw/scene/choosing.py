"""Which scenes of a file to show."""

import difflib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from yardspec.draw.scene.grid import Region
from yardspec.draw.scene.scenes import (
    Scene,
    design_scene,
    gadget_scene,
    level_scene,
    scenario_scene,
)
from yardspec.model import Gadget, Level, Rules
from yardspec.support.errors import InputError

_MOST_LISTED = 12


@dataclass(frozen=True)
class Choice:
    """What is left as `None` does not narrow the choice."""

    name: str | None = None
    design: str | None = None
    scenario: str | None = None
    part: str | None = None
    region: Region | None = None
    rails: bool = True
    rules: Rules | None = None


def choose(items: Sequence[Level | Gadget], choice: Choice, running: bool) -> list[Scene]:
    """A gadget is shown by its scenarios if it is to be `running`, else by its designs.

    One whose only scenario is a counterexample or a witness is shown by that either way.
    """
    if not items:
        raise InputError("there is no level or gadget to show")
    if choice.name is not None:
        _require("level or gadget", choice.name, (item.name for item in items))
        items = [item for item in items if item.name == choice.name]
    if choice.rules is not None:
        items = [replace(item, rules=choice.rules) for item in items]
    gadgets = [item for item in items if isinstance(item, Gadget)]
    if choice.design is not None:
        _require("design", choice.design, (d.name for gadget in gadgets for d in gadget.designs))
    if choice.scenario is not None:
        names = (s.name for g in gadgets for s in g.scenarios if choice.design in (None, s.design))
        _require("scenario", choice.scenario, names)
    scenes = [scene for item in items for scene in _scenes(item, choice, running)]
    if choice.part is not None:
        _require("part", choice.part, (mark.name for scene in scenes for mark in scene.marks))
        return [
            _cropped(scene, Region(mark.at.x - 1, mark.at.y - 1, mark.width + 2, mark.height + 2))
            for scene in scenes
            for mark in scene.marks
            if mark.name == choice.part
        ]
    return [_cropped(scene, choice.region) for scene in scenes] if choice.region else scenes


def _scenes(item: Level | Gadget, choice: Choice, running: bool) -> list[Scene]:
    narrowed = choice.design is not None or choice.scenario is not None
    if isinstance(item, Level):
        level = item if choice.rails else replace(item, board=item.board.without_rails())
        return [] if narrowed else [level_scene(level)]
    if not choice.rails:
        return [gadget_scene(item)]
    scenarios = [
        scenario_scene(item, scenario)
        for scenario in item.scenarios
        if choice.scenario in (None, scenario.name) and choice.design in (None, scenario.design)
    ]
    is_example = len(scenarios) == 1 and scenarios[0].account is not None and not narrowed
    if choice.scenario is not None or is_example or (running and scenarios):
        return scenarios
    designs = [design_scene(item, d) for d in item.designs if choice.design in (None, d.name)]
    if narrowed or (running and designs):
        return designs
    return [gadget_scene(item), *(design for design in designs if design.board != item.board)]


def _cropped(scene: Scene, region: Region) -> Scene:
    crop = region.overlap(scene.view)
    if crop is None:
        size = f"{scene.board.width}×{scene.board.height}"
        raise InputError(f"the region lies outside {scene.name}, whose board is {size}")
    return replace(scene, crop=crop)


def _require(kind: str, wanted: str, available: Iterable[str]) -> None:
    names = list(dict.fromkeys(available))
    if wanted in names:
        return
    if close := difflib.get_close_matches(wanted, names, n=1):
        advice = f"did you mean '{close[0]}'?"
    elif names:
        more = ", …" if len(names) > _MOST_LISTED else ""
        advice = f"choose from {', '.join(names[:_MOST_LISTED])}{more}"
    else:
        advice = "there is none to choose from"
    raise InputError(f"there is no {kind} named '{wanted}'; {advice}")
