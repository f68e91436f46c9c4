"""Writing levels and gadgets as JSON. Keys with nothing to say are left out."""

import json
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from yardspec.formats.grids import mapped_rows
from yardspec.formats.library import parts_first
from yardspec.model import (
    And,
    Arrival,
    Cell,
    Claim,
    Comparison,
    Condition,
    Count,
    Departure,
    Expectation,
    Gadget,
    Implies,
    Level,
    Mark,
    Multiple,
    Not,
    OneAtATime,
    Or,
    Painter,
    Passage,
    Rails,
    Remainder,
    Rock,
    Rules,
    Scenario,
    Side,
    Splitter,
)
from yardspec.model.arguments import as_items
from yardspec.model.claims import Term

VERSION = 1

Json: TypeAlias = dict[str, Any]


def to_json(items: Iterable[Level | Gadget]) -> str:
    """One JSON document, with an item a line."""
    objects = (_level(i) if isinstance(i, Level) else _gadget(i) for i in as_items(items))
    lines = ",\n".join(map(json.dumps, objects))
    return f'{{"version": {VERSION}, "items": [\n{lines}\n]}}\n'


def level_to_json(level: Level) -> Json:
    # Through text, so that the caller gets plain strings and no two cells share an object.
    plain: Json = json.loads(json.dumps(_level(level)))
    return plain


def _object(**fields: object) -> Json:
    return {key: value for key, value in fields.items() if value is not None and value != []}


def _opening(kind: str, item: Level | Gadget) -> Json:
    return _object(
        version=VERSION,
        kind=kind,
        name=item.name,
        title=item.title,
        rules=item.rules if item.rules_stated or item.rules is not Rules.PAPER else None,
        width=item.board.width,
        height=item.board.height,
        rows=mapped_rows(item.board, _cell),
    )


def _cell(cell: Cell) -> Json | None:
    match cell:
        case None:
            return None
        case Rock():
            return _object(type="rock")
        case Departure(side, colours):
            return _object(type="departure", side=side, colours=colours)
        case Arrival(sides, colours):
            return _object(type="arrival", sides=[s for s in Side if s in sides], colours=colours)
        case Painter(segment, colour):
            return _object(type="painter", sides=segment.sides, colour=colour)
        case Splitter(side):
            return _object(type="splitter", side=side)
        case Rails(active, other):
            return _object(type="rails", active=active.sides, other=other and other.sides)


def _level(level: Level) -> Json:
    marks = [_mark(mark) for mark in level.marks]
    return _opening("level", level) | _object(expect=_expectation(level.expect), marks=marks)


def _expectation(expect: Expectation | None) -> Json | None:
    return _object(verdict=expect.verdict, steps=expect.steps) if expect else None


def _mark(mark: Mark) -> Json:
    return _object(
        name=mark.name,
        gadget=mark.gadget,
        at=mark.at,
        size=(mark.width, mark.height),
        turns=mark.turns % 4,
        label=mark.label,
    )


def _gadget(gadget: Gadget) -> Json:
    used = parts_first(part.gadget for part in gadget.parts)
    numbers = {each: number for number, each in enumerate(used)}
    uses = [_own_fields(each, numbers) for each in used]
    return _own_fields(gadget, numbers) | _object(uses=uses)


def _own_fields(gadget: Gadget, numbers: Mapping[Gadget, int]) -> Json:
    return _opening("gadget", gadget) | _object(
        ports=[
            _object(name=port.name, role=port.role, at=port.position, side=port.side)
            for port in gadget.ports
        ],
        parts=[
            _object(
                name=part.name,
                gadget=numbers[part.gadget],
                at=part.at,
                turns=part.turns % 4,
                mirrored=part.mirrored or None,
            )
            for part in gadget.parts
        ],
        designs=[
            _object(name=design.name, rows=mapped_rows(design.board, _cell))
            for design in gadget.designs
        ],
        scenarios=[_scenario(scenario) for scenario in gadget.scenarios],
        assumptions=[
            _object(name=assumption.name, condition=_condition(assumption.condition))
            for assumption in gadget.assumptions
        ],
        claims=[_claim(claim) for claim in gadget.claims],
    )


def _scenario(scenario: Scenario) -> Json:
    return _object(
        name=scenario.name,
        design=scenario.design,
        entries=[_passage(entry) for entry in scenario.entries],
        exits=[_passage(leaving) for leaving in scenario.exits],
        expect=_expectation(scenario.expect),
    )


def _passage(passage: Passage) -> Json:
    return _object(port=passage.port, colour=passage.colour, step=passage.step)


def _claim(claim: Claim) -> Json:
    fields = _object(name=claim.name, kind=claim.kind, given=list(claim.given))
    if promise := claim.promise:
        when = _condition(promise.when) if promise.when else None
        fields |= _object(design=promise.design, within=promise.within, when=when)
    return fields | _object(condition=_condition(claim.condition))


def _condition(condition: Condition) -> Json:
    match condition:
        case Comparison(left, operator, right):
            return {"op": operator, "left": _sum(left), "right": _sum(right)}
        case OneAtATime():
            return {"op": "one_at_a_time"}
        case Not(operand):
            return {"op": "not", "operands": [_condition(operand)]}
        case And(operands):
            return {"op": "and", "operands": list(map(_condition, operands))}
        case Or(operands):
            return {"op": "or", "operands": list(map(_condition, operands))}
        case Implies(premise, conclusion):
            return {"op": "implies", "operands": [_condition(premise), _condition(conclusion)]}


def _sum(terms: Iterable[Term]) -> list[Json | int]:
    return [term if isinstance(term, int) else _term(term) for term in terms]


def _term(term: Count | Multiple | Remainder) -> Json:
    match term:
        case Count(way, port, colour, ago):
            return _object(count=way, port=port, colour=colour, ago=ago or None)
        case Remainder(terms, modulus):
            return {"sum": _sum(terms), "modulo": modulus}
        case Multiple(factor, inner):
            return _term(inner) | {"times": factor}
