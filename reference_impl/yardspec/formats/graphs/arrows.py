"""Graphs as people type them: `a-b, b-c`, `1 -- 2 -- 3`, or `New York <-> Boston` on a line."""

import re
from collections.abc import Iterator
from itertools import pairwise

from yardspec.formats.graphs.heading_words import names_the_ends
from yardspec.formats.instances import names
from yardspec.formats.instances.reading import DIRECTED, Fit, GraphReading, skipped_lines
from yardspec.formats.instances.rows import Table

_LINK = re.compile(r"(<-{1,2}>|-{1,2}>|-{2,3}|[–—↔→])|(?<=\s)(-)(?=\s)")
_HYPHEN = re.compile(r"(?<=\w)(-)(?=\w)()")
_NAME = re.compile(r""""[^"]++"|\w[\w.' -]*+""")
_ARROWS = ("->", "-->", "→")


def read_arrows(table: Table) -> Iterator[GraphReading]:
    texts = [row.text.strip().strip("{}[]") for row in table.rows]
    link = _LINK if any(map(_LINK.search, texts)) else _HYPHEN
    has_heading = not link.search(texts[0]) and bool(names_the_ends(table.rows[0].fields))
    texts = texts[has_heading:]
    chains: list[list[str]] = []
    signs: set[str] = set()
    for text in texts:
        for term in _terms(text, link):
            pieces = link.split(term)
            signs.update(filter(None, pieces[1::3] + pieces[2::3]))
            chains.append([piece.strip() for piece in pieces[::3]])
    words = [word for chain in chains for word in chain]
    if not signs or not all(_NAME.fullmatch(word) and not names.is_list(word) for word in words):
        return
    is_directed = not signs.isdisjoint(_ARROWS)
    fit = Fit.PLAIN
    # `a -> b, c` and `0 -> 1 -> 2` may list neighbours, and `a -- b 2` has a weight.
    has_lone = len(chains) > len(texts) and any(len(chain) == 1 for chain in chains)
    has_weight = all(re.search(r" [0-9.]+$", chain[-1]) and " " not in chain[0] for chain in chains)
    has_title = len(chains[0]) == 1 and " " in chains[0][0] and words.count(chains[0][0]) == 1
    if (
        has_lone
        or has_weight
        or has_title
        or (is_directed and any(len(chain) > 2 for chain in chains))
    ):
        fit = Fit.STRAINED
    # A hyphen may be part of a name, and an arrow may be an implication.
    if link is _HYPHEN and not _are_joined_names(table, chains):
        fit = Fit.STRAINED
    if (
        table.source.is_typed
        and table.source.family is None
        and any(">" in s or s in "↔→" for s in signs)
    ):
        fit = Fit.STRAINED
    heading = skipped_lines([table.rows[0].number] * has_heading, "the heading")
    chains = [[word.strip('"') for word in chain] for chain in chains]
    yield GraphReading(
        form="a list of edges with links between their ends",
        kind="links",
        edges=[edge for chain in chains for edge in pairwise(chain)],
        vertices=[chain[0] for chain in chains],
        notes=[*table.notes, *heading, *[DIRECTED] * is_directed],
        fit=fit,
    )


def _terms(text: str, link: re.Pattern[str]) -> Iterator[str]:
    """Commas part them. So do spaces, where no link has a space beside it."""
    for piece in filter(str.strip, re.findall(r'(?:"[^"]*+"|[^,;"])++|"', text)):
        words = piece.split()
        if len(words) > 1 and all(link.search(w) and all(link.split(w)[::3]) for w in words):
            yield from words
        else:
            yield piece.strip()


def _are_joined_names(table: Table, chains: list[list[str]]) -> bool:
    """`1-2 2-3` on each line of a file is an edge between two vertices of a grid."""
    are_pairs = all(len(row.fields) == 2 for row in table.rows) and not table.source.is_typed
    is_simple = all(len(chain) <= 2 and " " not in "".join(chain) for chain in chains)
    is_regular = all(names.series_of(word) for chain in chains for word in chain)
    is_connected = len({word for chain in chains for word in chain}) < sum(map(len, chains))
    return is_simple and not are_pairs and len(chains) > 1 and (is_regular or is_connected)
