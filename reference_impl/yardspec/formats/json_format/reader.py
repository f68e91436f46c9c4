"""Reading levels and gadgets from JSON."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Literal

from yardspec.formats.json_format.boards import read_board, read_colour, read_side
from yardspec.formats.json_format.claims import read_assumption, read_claim
from yardspec.formats.json_format.values import Value, parse
from yardspec.formats.json_format.writer import VERSION
from yardspec.formats.mistakes import ManyInputError, each_mistake, shown
from yardspec.formats.validation import Fault, gadget_faults, level_faults
from yardspec.model import (
    Design,
    Expectation,
    Gadget,
    Level,
    Mark,
    Part,
    Passage,
    Port,
    Rules,
    Scenario,
    Verdict,
)
from yardspec.support import limits
from yardspec.support.errors import InputError, Place

_COMMON_KEYS = ("version", "kind", "name", "title", "rules", "width", "height", "rows")
_GADGET_KEYS = ("ports", "parts", "designs", "scenarios", "assumptions", "claims")
_ROLES: tuple[Literal["input", "output"], ...] = ("input", "output")


def from_json(text: str, name: str = "<json>") -> list[Level | Gadget]:
    """Reads what `to_json` writes, and also bare items: one, a list, or one after another."""
    items = []
    errors: list[InputError] = []
    for data in parse(text, name):
        for value in _listed(Value(data, name)):
            try:
                items.append(_item(value))
            except InputError as error:
                errors += each_mistake(error)
            if len(errors) >= limits.MISTAKES.most:
                raise ManyInputError(errors)
    if errors:
        raise ManyInputError(errors)
    return items


def level_from_json(data: Mapping[str, object]) -> Level:
    value = Value(data, "<json>")
    _check_version(value)
    return _level(value)


def _listed(document: Value) -> Iterator[Value]:
    """The items of a document, each of a version that we can read."""
    if isinstance(document.data, list):
        for item in document.elements():
            _check_version(item)
            yield item
        return
    _check_version(document)
    if items := document.get("items"):
        document.has_keys("version", "items")
        yield from items.elements()
    else:
        yield document


def _check_version(value: Value) -> None:
    if not value.get("version"):
        value.refuse("the key `version` is missing, so this is not yardspec's JSON format")
    if (version := value["version"].number()) != VERSION:
        value.refuse(f"this is version {version} of the JSON format; we read version {VERSION}")


def _item(value: Value) -> Level | Gadget:
    if value.get("version"):
        _check_version(value)
    if value.optional("kind", lambda kind: kind.word("kind", ("level", "gadget"))) != "gadget":
        return _level(value)
    used: list[Gadget] = []
    for inner in value.each("uses", lambda each: each):
        inner.has_keys(*_COMMON_KEYS, *_GADGET_KEYS)
        used.append(_gadget(inner, used))
    value.has_keys(*_COMMON_KEYS, *_GADGET_KEYS, "uses")
    return _gadget(value, used)


def _refuse_faults(value: Value, name: str, faults: Iterable[Fault]) -> None:
    where = f"{value.path}: in {shown(name)}" if value.path else f"in {shown(name)}"
    found = islice(faults, limits.MISTAKES.most)
    if errors := [InputError(f"{where}: {fault.cause}", Place(value.file)) for fault in found]:
        raise ManyInputError(errors)


def _rules(value: Value) -> Rules:
    return value.word("rule set", Rules)


def _level(value: Value) -> Level:
    value.has_keys(*_COMMON_KEYS, "expect", "marks")
    name, rules = value.optional("name", Value.text), value.optional("rules", _rules)
    level = Level(
        "level" if name is None else name,
        read_board(value),
        rules or Rules.PAPER,
        value.optional("expect", _expectation),
        value.optional("title", Value.text),
        value.each("marks", _mark),
        bool(rules),
    )
    _refuse_faults(value, level.name, level_faults(level))
    return level


def _expectation(value: Value) -> Expectation:
    value.has_keys("verdict", "steps")
    verdict = value["verdict"].word("verdict", Verdict)
    return Expectation(verdict, value.optional("steps", Value.number))


def _turns(owner: Value) -> int:
    return (owner.optional("turns", Value.number) or 0) % 4


def _mark(value: Value) -> Mark:
    value.has_keys("name", "gadget", "at", "size", "turns", "label")
    return Mark(
        value["name"].text(),
        value["gadget"].text(),
        value["at"].position(),
        *value["size"].position(),
        _turns(value),
        value.optional("label", Value.text),
    )


def _gadget(value: Value, used: Sequence[Gadget]) -> Gadget:
    rules = value.optional("rules", _rules)
    gadget = Gadget(
        value["name"].text(),
        read_board(value),
        value.each("ports", _port),
        value.each("assumptions", read_assumption),
        value.each("claims", read_claim),
        value.each("parts", lambda part: _part(part, used)),
        value.each("designs", _design),
        value.each("scenarios", _scenario),
        rules or Rules.PAPER,
        value.optional("title", Value.text),
        bool(rules),
    )
    _refuse_faults(value, gadget.name, gadget_faults(gadget))
    return gadget


def _port(value: Value) -> Port:
    value.has_keys("name", "role", "at", "side")
    role = value["role"].word("role", _ROLES)
    return Port(value["name"].text(), role, value["at"].position(), read_side(value["side"]))


def _part(value: Value, used: Sequence[Gadget]) -> Part:
    value.has_keys("name", "gadget", "at", "turns", "mirrored")
    if (number := value["gadget"].number()) >= len(used):
        value["gadget"].refuse(f"`uses` has no gadget number {number} before this one")
    mirrored = value.optional("mirrored", Value.truth) or False
    return Part(value["name"].text(), used[number], value["at"].position(), _turns(value), mirrored)


def _design(value: Value) -> Design:
    value.has_keys("name", "rows")
    return Design(value["name"].text(), read_board(value))


def _scenario(value: Value) -> Scenario:
    value.has_keys("name", "design", "entries", "exits", "expect")
    return Scenario(
        value["name"].text(),
        value["design"].text(),
        value.each("entries", _entry),
        value.each("exits", _exit),
        value.optional("expect", _expectation),
    )


def _entry(value: Value) -> Passage:
    value.has_keys("port", "colour", "step")
    return Passage(value["port"].text(), read_colour(value["colour"]), value["step"].number())


def _exit(value: Value) -> Passage:
    value.has_keys("port", "colour", "step")
    colour, step = value.optional("colour", read_colour), value.optional("step", Value.number)
    return Passage(value["port"].text(), colour, step)
