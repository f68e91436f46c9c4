"""The job of `yardspec convert`: another format, and a word on what that changes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from yardspec.formats.codes.lines import to_code_list
from yardspec.formats.document import Format
from yardspec.formats.json_format import to_json
from yardspec.formats.mistakes import shown
from yardspec.formats.yard.printer import to_yard
from yardspec.lint.rule_sets import describe, differing_outcomes
from yardspec.model import Gadget, Level, Rules
from yardspec.model.arguments import as_items

_WRITERS = {Format.YARD: to_yard, Format.CODE: to_code_list, Format.JSON: to_json}


@dataclass(frozen=True)
class Conversion:
    text: str
    warnings: tuple[str, ...]
    """One for each level that runs differently in the new format."""


def convert(
    items: Iterable[Level | Gadget], to: Format | str, rules: Rules | None = None
) -> Conversion:
    """`rules` replaces the rule set of every item."""
    chosen = [
        replace(item, rules=Rules(rules), rules_stated=True) if rules else item
        for item in as_items(items)
    ]
    text = _WRITERS[Format(to)](chosen)
    return Conversion(text, tuple(_changed_by_code(chosen)) if to == Format.CODE else ())


def _changed_by_code(items: Iterable[Level | Gadget]) -> Iterator[str]:
    for item in items:
        if not isinstance(item, Level) or item.rules is Rules.GAME:
            continue
        if outcomes := differing_outcomes(item):
            yield (
                f"{shown(item.name)} {describe(outcomes[Rules.PAPER])} under its `paper` rules, "
                f"but codes are run under the `game` rules, where it "
                f"{describe(outcomes[Rules.GAME])}; run the code with --rules paper"
            )
