"""Graphs as JSON objects and Python dictionaries."""

import re
from collections.abc import Mapping, Sequence

from yardspec.formats.graphs.counts import all_vertices, holds
from yardspec.formats.graphs.heading_words import letters, source_and_target, twins
from yardspec.formats.graphs.labels import declared_graph
from yardspec.formats.instances.brackets import Group, Value
from yardspec.formats.instances.names import is_number, is_whole
from yardspec.formats.instances.reading import FURTHER, GraphReading, Link, Source
from yardspec.formats.mistakes import shown
from yardspec.support import limits

_VERTICES = ("nodes", "vertices", "v")
_EDGES = ("edges", "links", "arcs", "e")
_ORDER = re.compile(r"n|order|(?:n|num|number_?of)?_?(?:nodes|vertices|v)|(?:node|vertex)_?count")


def graph_of_object(source: Source, given: Mapping[str, Value]) -> GraphReading:
    """Nodes and links, as networkx, D3 and Cytoscape write them, or each vertex's neighbours."""
    keys = {key.lower(): value for key, value in given.items()}
    for wrapper in ("elements", "graph"):
        inner = keys.get(wrapper)
        if isinstance(inner, dict) and not inner.keys().isdisjoint(_EDGES[:3]):
            return graph_of_object(source, inner)
    counts = {k: int(v) for k, v in keys.items() if isinstance(v, str) and is_whole(v)}
    order = next((count for key, count in counts.items() if _ORDER.fullmatch(key)), None)
    nodes = next((keys[key] for key in _VERTICES if key in keys.keys() - counts), None)
    links = next((keys[key] for key in (*_EDGES, "adjacency") if key in keys), None)
    is_lettered = keys.keys().isdisjoint((*_VERTICES[:2], *_EDGES[:3]))
    if is_lettered and not (isinstance(links, list) and links and not isinstance(links[0], str)):
        return _of_columns(source, given) or _of_neighbours(source, given)
    if not isinstance(links, list):
        raise source.mistake("expected a list of `edges` or `links`")
    labels = _labels(source, nodes) if nodes is not None else None
    if labels is not None and links is keys.get("adjacency") and len(links) == len(labels):
        rows = zip(labels, links, strict=True)
        edges = [(v, _id(source, other)) for v, row in rows for other in _items(source, row)]
    else:
        edges = links_of(source, links)
    ends = dict.fromkeys(end for edge in edges for end in edge)
    if labels is None and order is not None:
        limits.VARIABLES.check(order, source.place())
        if not holds(order, set(ends)):
            raise source.mistake(f"this counts {order:,} vertices, but the edges have others")
        labels = dict.fromkeys(all_vertices(order, set(ends)))
    # D3 refers to nodes by their places in the list.
    if labels and not any(map(is_whole, labels)) and all(map(is_whole, ends)):
        labels = {str(index): vertex for index, vertex in enumerate(labels)}
    is_directed = str(keys.get("directed")).lower() == "true"
    unused = [k for k, v in given.items() if v and isinstance(v, list) and v not in (nodes, links)]
    notes = [f"skipped the list {shown(key)}" for key in unused]
    if any(isinstance(link, list) and link[2:] for link in links) and "adjacency" not in keys:
        notes.append(FURTHER)
    labels = ends if labels is None else labels
    form = "nodes and links"
    return declared_graph(source, form, labels, edges, is_directed=is_directed, notes=notes)


def _of_columns(source: Source, given: Mapping[str, Value]) -> GraphReading | None:
    """A column of sources and one of targets, as a data frame is written."""
    titles = list(given)
    is_usual = [title.lower() for title in titles[:2]] in (["u", "v"], ["node1", "node2"])
    if (pair := (0, 1) if is_usual else source_and_target(titles)) is None:
        return None
    columns = [list(given.values())[index] for index in pair]
    cells = [list(c.values()) if isinstance(c, dict) else c for c in columns]
    if not all(isinstance(c, list) and all(isinstance(end, str) for end in c) for c in cells):
        return None
    starts, finishes = ([name_of(source, end) for end in column] for column in cells)
    if len(starts) != len(finishes) or not given.keys().isdisjoint((*starts, *finishes)):
        return None
    return GraphReading(form="columns of edges", edges=list(zip(starts, finishes, strict=True)))


def links_of(source: Source, links: Sequence[Value]) -> list[Link]:
    """Without a first row that is a heading."""
    first = links[0] if links else None
    if isinstance(first, list) and source_and_target([str(title) for title in first]) == (0, 1):
        rest = [_link(source, link) for link in links[1:]]
        if all(end not in first for edge in rest for end in edge):
            return rest
    return [_link(source, link) for link in links]


def _link(source: Source, link: Value) -> Link:
    if isinstance(link, dict):
        inner = link.get("data")
        fields = inner if isinstance(inner, dict) and not source_and_target(list(link)) else link
        titles = list(fields)
        if pair := source_and_target(titles) or twins(titles) or letters(titles):
            return _id(source, fields[titles[pair[0]]]), _id(source, fields[titles[pair[1]]])
    elif isinstance(link, list) and len(link) > 1 and all(map(_is_attribute, link[2:])):
        return name_of(source, link[0]), name_of(source, link[1])
    raise source.mistake("expected each edge to be a pair, or to have a `source` and a `target`")


def _is_attribute(value: Value) -> bool:
    return is_number(value) if isinstance(value, str) else isinstance(value, dict) or not value


def name_of(source: Source, value: Value) -> str:
    """A vertex of a grid is a tuple."""
    if isinstance(value, Group) and value and all(isinstance(item, str) for item in value):
        return f"({', '.join(map(str, value))})"
    if not isinstance(value, str) or not value:
        raise source.mistake("expected a name or a number for each vertex")
    return str(value)


def _id(source: Source, node: Value) -> str:
    if isinstance(node, dict):
        inner = node.get("data")
        fields = inner if isinstance(inner, dict) and "id" not in node else node
        node = next((fields[key] for key in ("id", "key", "name", "label") if key in fields), "")
    return name_of(source, node)


def _labels(source: Source, nodes: Value) -> dict[str, str | None]:
    if isinstance(nodes, dict):
        return dict.fromkeys(nodes)
    labels: dict[str, str | None] = {}
    for node in _items(source, nodes):
        label = node.get("label", node.get("name")) if isinstance(node, dict) else None
        if (vertex := _id(source, node)) in labels:
            raise source.mistake("two vertices have the same id")
        labels[vertex] = label if isinstance(label, str) else None
    return labels


def _of_neighbours(source: Source, given: Mapping[str, Value]) -> GraphReading:
    edges = []
    for vertex, others in given.items():
        listed = list(others) if isinstance(others, dict) else _items(source, others)
        names = [name_of(source, other) for other in listed]
        # A pair is a neighbour with its weight, unless it is a vertex itself.
        if any(name[0] == "(" and name not in given for name in names):
            raise source.mistake("expected a list of neighbours, with no weights, for each vertex")
        edges += [(vertex, name) for name in names]
    if (
        not given
        or "" in given
        or (len(edges) > 1 and given.keys().isdisjoint(e[1] for e in edges) and len(given) > 1)
    ):
        cause = (
            "no key is in another's list, so these may be named sets or the neighbours of vertices"
        )
        raise source.mistake(f"{cause}: write clauses as a list of lists, or edges as pairs")
    return GraphReading(form="a dictionary of neighbours", edges=edges, vertices=list(given))


def _items(source: Source, value: Value) -> Sequence[Value]:
    if not isinstance(value, list):
        raise source.mistake("expected `nodes` and `edges`, or a list of neighbours for each key")
    return value
