"""Graphs whose vertices are declared, with an id and perhaps a label."""

import re
from collections.abc import Mapping, Sequence

from yardspec.formats.instances.reading import DIRECTED, GraphReading, Link, Source
from yardspec.formats.mistakes import shown
from yardspec.support import limits

_MADE_UP = re.compile("n?[0-9]+")


def skipped_groups(count: int) -> list[str]:
    return [f"skipped the nodes that only group others: {count:,}"] * (count > 0)


def declared_graph(
    source: Source,
    form: str,
    labels: Mapping[str, str | None],
    edges: Sequence[Link],
    *,
    is_directed: bool = False,
    notes: Sequence[str] = (),
) -> GraphReading:
    """Labels are the names, if the ids are mere numbers and each vertex has a label of its own."""
    limits.VARIABLES.check(len(labels), source.place())
    limits.EDGES.check(len(edges), source.place())
    for end in (end for edge in edges for end in edge if end not in labels):
        raise source.mistake(f"an edge ends in {shown(end)}, which is not among the vertices")
    if "" in labels:
        raise source.mistake("a vertex has no id")
    names = {vertex: " ".join((label or "").split()) for vertex, label in labels.items()}
    are_distinct = all(names.values()) and len(set(names.values())) == len(names)
    if not (are_distinct and all(map(_MADE_UP.fullmatch, labels))):
        notes = [
            *notes,
            *["the vertices go by their ids, not their labels"]
            * any(label not in ("", vertex) for vertex, label in names.items()),
        ]
        names = {vertex: vertex for vertex in labels}
    return GraphReading(
        form=form,
        edges=[(names[first], names[second]) for first, second in edges],
        vertices=list(names.values()),
        notes=[*notes, *[DIRECTED] * is_directed],
    )
