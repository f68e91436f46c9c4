"""The words that head the columns of edge lists."""

import re
from collections.abc import Sequence
from itertools import combinations


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def _pairs(pairs: str) -> list[set[str]]:
    return [set(pair.split("/")) for pair in pairs.split()]


_STARTS = _set("source src from origin orig sender quelle von origen origine fuente départ 起点")
_FINISHES = _set(
    """target dst dest destination to tgt trg sink receiver recipient ziel nach destino cible
    arrivée 终点"""
)
_OPPOSITES = _pairs(
    """start/end begin/end head/tail parent/child left/right first/second row/col row/column
    ego/alter home/away in/out input/output subject/object caller/callee citing/cited winner/loser
    buyer/seller predator/prey predecessor/successor departure/arrival"""
)
_ORDINALS = _pairs("1/2 0/1 a/b u/v i/j x/y one/two")
_LETTERS = _pairs("u/v a/b i/j s/t s/d x/y v/w p/q")
_NEIGHBOURS = _set("neighbor neighbors neighbour neighbours adjacent adjacency adj friend friends")
_THINGS = _NEIGHBOURS | _set(
    """node nodes vertex vertices id name label edge endpoint point column col field var person
    people user member actor author coauthor character city town country state station airport
    gene protein item word page site host team player follower followee followed partner
    employee manager other linked connected link"""
)
_MEASURES = _set(
    """weight weights w wt cost capacity distance dist length value val count score rating sign
    time timestamp date year day type kind relation color colour lat lon lng latitude longitude
    age degree strength duration probability directed key note"""
)
_INDEX = re.compile(r"(?i)|unnamed: ?0(\.\d)?|index|idx|level_0|#|n[or]\.?|row(id)?|edge[ _]?(id)?")
_WORD = re.compile(r"[A-Z]+(?![a-zß-ÿ])|[A-Z]?[a-zß-ÿ]+|[0-9]+|[^\W\d_]+")


def words_of(title: str) -> list[str]:
    """`FromNodeId` is from, node and id."""
    return [word.lower() for word in _WORD.findall(title)]


def source_and_target(titles: Sequence[str]) -> tuple[int, int] | None:
    """The columns that are called so, in one spelling or another."""
    columns = [(i, set(words_of(title))) for i, title in enumerate(titles[:100])]
    for (i, first), (j, second) in combinations(columns, 2):
        for start, finish in ((first, second), (second, first)):
            rest = start - _STARTS
            is_pair = start & _STARTS and finish & _FINISHES and rest == finish - _FINISHES
            if is_pair and not rest & _MEASURES:
                return i, j
    return None


def twins(titles: Sequence[str]) -> tuple[int, int] | None:
    """Columns such as `node1` and `node2`, or `Gene A` and `Gene B`."""
    columns = [(i, words_of(title)) for i, title in enumerate(titles[:100])]
    for (i, first), (j, second) in combinations(columns, 2):
        differing = [{a, b} for a, b in zip(first, second, strict=False) if a != b]
        if len(first) == len(second) > 1 and len(differing) == 1:
            is_pair = differing[0] in _ORDINALS + _OPPOSITES
            if is_pair and not set(first) & _MEASURES:
                return i, j
    return None


def opposites(titles: Sequence[str]) -> tuple[int, int] | None:
    return _one_of(_OPPOSITES, titles)


def letters(titles: Sequence[str]) -> tuple[int, int] | None:
    return _one_of(_LETTERS, titles)


def names_the_ends(titles: Sequence[str]) -> tuple[int, int] | None:
    finders = (source_and_target, twins, opposites, letters)
    return next(filter(None, (find(titles) for find in finders)), None)


def names_a_thing(title: str) -> bool:
    words = set(words_of(title))
    return bool(words & _THINGS) and words <= _THINGS | _STARTS | _FINISHES | {"of", "with"}


def names_neighbours(title: str) -> bool:
    return not _NEIGHBOURS.isdisjoint(words_of(title))


def names_a_measure(title: str) -> bool:
    return not _MEASURES.isdisjoint(words_of(title))


def names_an_index(title: str) -> bool:
    return _INDEX.fullmatch(title) is not None


def _one_of(pairs: Sequence[set[str]], titles: Sequence[str]) -> tuple[int, int] | None:
    lowered = [title.lower() for title in titles]
    for pair in pairs:
        if pair <= set(lowered):
            first, second = sorted(map(lowered.index, pair))
            return first, second
    return None
