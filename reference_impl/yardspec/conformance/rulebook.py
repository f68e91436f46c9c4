"""The rules of the spec, by name, with their text."""

from importlib.resources import files
from typing import NamedTuple

from yardspec.engines import reference
from yardspec.model import Board, Rules, Verdict

# A board that tests one rule needs those before it, so the first failure is the most telling.
RULE_NAMES = (
    "move",
    "depart",
    "admit_rails",
    "admit_arrival",
    "end",
    "admit_nothing",
    "leave_board",
    "admit_painter",
    "admit_splitter",
    "split_colour",
    "admit_switch",
    "flip_game",
    "flip_paper",
    "mix_colours",
    "merge",
    "touch_segment",
    "touch_crossing",
    "meet",
    "loop",
)


class RuleText(NamedTuple):
    statement: str
    source: str


def rule_text(name: str) -> RuleText:
    """A rule's page is a heading, the statement, and a paragraph that names its source."""
    page = (files("yardspec.spec") / "rules" / f"{name}.md").read_text(encoding="utf-8")
    paragraphs = [" ".join(paragraph.split()) for paragraph in page.split("\n\n")]
    [source] = [text for text in paragraphs if text.startswith("Source: ")]
    return RuleText(" ".join(paragraphs[1 : paragraphs.index(source)]), source)


def rules_at_work(board: Board, rules: Rules, max_steps: int) -> list[str]:
    """The rules that a run uses, from the least basic. The end of a win goes without saying."""
    used = set()
    for step in reference.trace(board, rules, max_steps):
        used |= {event.rule for event in step.events}
    if step.verdict is Verdict.WON and len(used) > 1:
        used.remove("end")
    return sorted(used, key=RULE_NAMES.index, reverse=True)
