"""The Trivial Graph Format: a line for each vertex, a `#`, and a line for each edge."""

from collections.abc import Iterator
from dataclasses import replace

from yardspec.formats.graphs.labels import declared_graph
from yardspec.formats.instances.reading import Fit, GraphReading
from yardspec.formats.instances.rows import Table


def read_tgf(table: Table) -> Iterator[GraphReading]:
    marks = [number for number, comment in table.comments.items() if comment == "#"]
    lines = {row.number: row.text.split() for row in table.rows}
    above = [words for number, words in lines.items() if marks and number < marks[0]]
    below = [words for number, words in lines.items() if marks and number > marks[0]]
    labels = {vertex: " ".join(label) for vertex, *label in above}
    if not above or len(labels) < len(above) or any(len(words) < 2 for words in below):
        raise table.source.mistake("expected a line for each vertex, a `#`, and one for each edge")
    edges = [(first, second) for first, second, *_ in below]
    reading = declared_graph(table.source, "TGF", labels, edges)
    are_edges = all(label in labels and label != vertex for vertex, label in labels.items())
    fit = Fit.CERTAIN if edges and not are_edges else Fit.POSSIBLE
    yield replace(reading, kind="tgf", fit=fit)
