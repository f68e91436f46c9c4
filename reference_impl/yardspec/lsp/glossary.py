"""What the words of the language mean, in Markdown. docs/language.md says it at length."""

from yardspec.formats.yard import words
from yardspec.formats.yard.grid import HOLE
from yardspec.model import Rails, Rock, Segment

KEYWORDS = {
    "import": '`import a, b [from "other.yard"]` makes gadgets placeable. Without `from`, they '
    "are those that ship with yardspec.",
    "level": "`level NAME { … }` is a puzzle. Its rails, if it has any, are a solution.",
    "gadget": "`gadget NAME { … }` is a board with no rails, open at its ports and rock elsewhere.",
    "private": "A private gadget can be placed in its file. It is not run, proved or imported.",
    "title": '`title "TEXT"` is shown in pictures.',
    "rules": "`rules paper` or `rules game` chooses the rule set. It is `paper` if not stated.",
    "legend": "`legend { SYMBOL = TILE … }` gives the symbols for tiles.",
    "board": "`board { … }` has a row a line, with spaces between cells. (0, 0) is the top left.",
    "expect": "`expect VERDICT [in STEPS]` is what `yardspec run` holds the run to.",
    "mark": "`mark NAME: GADGET at (X, Y) size (W, H)` outlines a rectangle in pictures.",
    "place": "`place NAME: GADGET at (X, Y) [mirrored] [turned TURN]` turns a gadget, then puts "
    "its top left corner there. Each cell under it is written `*`.",
    "input": "`input NAME at (X, Y) SIDE` is a port. Trains may cross it either way, unless an "
    "assumption says otherwise.",
    "output": "`output NAME at (X, Y) SIDE` is a port. Trains may also *enter* by it, unless an "
    "assumption says otherwise.",
    "design": "`design NAME { … }` is the whole board again, with rails on its free cells.",
    "with": "`with PART = DESIGN` chooses the rails under a part. Otherwise it has its first.",
    "scenario": "`scenario NAME of DESIGN { … }` is one run, which `yardspec run` carries out.",
    "enter": "`enter PORT COLOUR at STEP`: a train is in the port's cell at that step, from 1.",
    "exit": "`exit PORT [COLOUR] [at STEP]`: a train leaves. These lines list all that do.",
    "assume": "`assume NAME: CONDITION` holds only for the claims that name it after `given`.",
    "claim": "`claim NAME [given ASSUMPTION, …]: …` is checked by `yardspec prove`.",
    "given": "The claim speaks only of runs in which these assumptions hold at every step.",
    "always": "The condition holds at every step of every surviving run, on any rails. A run "
    "survives if it ends with no crash, no train inside and every station done.",
    "finally": "The condition holds at the end of every surviving run, on any rails.",
    "possible": "The condition holds at the end of some surviving run, on some rails.",
    "works": "`design D works within N [when W] then C`: on D's rails nothing crashes, the gadget "
    "is empty N steps after the last train came in, and C holds whenever it is empty and W holds.",
    "entered": "`entered(PORT[, COLOUR][, N ago])` counts the trains that have come in so far.",
    "exited": "`exited(PORT[, COLOUR][, N ago])` counts the trains that have left, or are leaving "
    "in this step.",
    "even": "`even(SUM)` holds when the sum is even.",
    "odd": "`odd(SUM)` holds when the sum is odd.",
    "one_at_a_time": "A condition: a train that comes in is the only one in the gadget.",
    "mirrored": "Left and right are swapped, before any turn. A splitter still sends blue to the "
    "train's left, so the gadget's claims may not hold of its mirror image.",
    "ago": "The count as it was that many steps earlier.",
    "implies": "It binds less tightly than `not`, `and` and `or`, and groups to the right.",
}

WORDS = {
    "tile_kind": {
        "departure": "`departure east: red, blue` sends these trains out of that side, in order.",
        "arrival": "`arrival west north: red, red` wants these trains, in any order, through any "
        "of those sides.",
        "painter": "`painter west east: red` joins two sides, and paints what passes.",
        "splitter": "`splitter west` is entered by that side, and sends a train out to the left "
        "and to the right.",
    },
    "verdict": {
        "won": "Every station is done, and no train is left.",
        "crashed": "A train ran into a cell that does not take it.",
        "stalled": "No train is left, but a station still waits.",
        "looped": "The run repeats itself for ever.",
        "undecided": "The run reached its limit of steps.",
    },
    "turn": {
        "right": "A quarter turn clockwise.",
        "around": "A half turn.",
        "left": "A quarter turn anticlockwise.",
    },
}
"""By the rule of the grammar in which they stand."""


def cell_meaning(spelling: str) -> str | None:
    """Of a cell that needs no legend."""
    if spelling == words.UNDER_PART:
        return "under a part"
    if spelling == HOLE:
        return "a hole, for `yardspec synth` to fill"
    if (usual := words.usual_spelling(spelling)) is None:
        return None
    match words.CELLS[usual]:
        case Rock():
            return "rock"
        case Rails(active, None):
            return f"rails {_ends(active)}"
        case Rails(active, Segment() as other) as rails if rails.is_switch:
            return f"a switch: first {_ends(active)}, then {_ends(other)}"
        case Rails(active, Segment() as other):
            return f"rails {_ends(active)} and {_ends(other)}"
    return "a free cell"


def _ends(segment: Segment) -> str:
    return "–".join(segment.sides)
