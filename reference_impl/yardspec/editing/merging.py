"""Joining unsaved work with what another program has saved meanwhile, line by line."""

from difflib import SequenceMatcher
from typing import NamedTuple


class Merged(NamedTuple):
    text: str
    has_clash: bool
    """Both changed the same lines. The text then has both versions, marked as Git marks them."""


def merged(base: str, mine: str, theirs: str) -> Merged:
    old, ours, others = (text.split("\n") for text in (base, mine, theirs))
    in_ours, in_others = _kept(old, ours), _kept(old, others)
    lines: list[str] = []
    has_clash = False
    starts = 0, 0, 0
    # Between two lines that both have kept, either may have changed what it likes.
    for anchor in sorted(in_ours.keys() & in_others.keys()):
        ends = anchor, in_ours[anchor], in_others[anchor]
        spans = zip((old, ours, others), starts, ends, strict=True)
        was, here, there = (each[start:end] for each, start, end in spans)
        if here == was or there in (was, here):
            lines += there if here == was else here
        else:
            lines += ["<<<<<<< here", *here, "=======", *there, ">>>>>>> in the file"]
            has_clash = True
        lines += old[anchor : anchor + 1]
        starts = ends[0] + 1, ends[1] + 1, ends[2] + 1
    return Merged("\n".join(lines), has_clash)


def _kept(old: list[str], new: list[str]) -> dict[int, int]:
    """Where each old line that is still there has gone. The end counts as a line."""
    blocks = SequenceMatcher(None, old, new).get_matching_blocks()
    return {a + i: b + i for a, b, size in blocks for i in range(size)} | {len(old): len(new)}
