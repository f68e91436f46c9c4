"""GML, by networkx."""

import re

from yardspec.formats.graphs.labels import declared_graph, skipped_groups
from yardspec.formats.instances.reading import GraphReading, Source
from yardspec.support import limits

_OPENING = re.compile(r'"[^"]*+"|#.*|\bmultigraph\s++[01]\b|(\bgraph\s*+\[)')


def read_gml(source: Source) -> GraphReading:
    limits.PARSED_TEXT.check(len(source.text), source.place())

    import networkx

    try:
        graph = networkx.parse_gml(_OPENING.sub(_as_multigraph, source.text), label=None)
    except RecursionError:
        raise source.mistake("this GML is nested too deeply") from None
    # It reports some mistakes by the errors of whatever they break.
    except (networkx.NetworkXError, AttributeError, LookupError, TypeError, ValueError) as error:
        at = re.search(r" at \(([0-9]+), ([0-9]+)\)", str(error))
        cause = f"this GML is not valid: {str(error)[: at.start() if at else None][:200]}"
        line = min(int(at[1]), len(source.lines)) if at else None
        raise source.mistake(cause, line, int(at[2]) if at else 1) from None
    labels = {
        str(vertex): str(data.get("label", data.get("name", "")))
        for vertex, data in graph.nodes(data=True)
    }
    if len(labels) < len(graph):
        raise source.mistake("two vertices have the same id")
    # yEd writes a group of vertices as one more.
    groups = [v for v, is_group in graph.nodes(data="isGroup") if is_group and not graph.degree(v)]
    for group in groups:
        del labels[str(group)]
    edges = [(str(first), str(second)) for first, second in graph.edges()]
    is_directed, notes = graph.is_directed(), skipped_groups(len(groups))
    return declared_graph(source, "GML", labels, edges, is_directed=is_directed, notes=notes)


def _as_multigraph(match: re.Match[str]) -> str:
    """Many published files repeat an edge without saying so, which networkx would refuse."""
    if match[1]:
        return f"{match[1]} multigraph 1 "
    return "" if match[0].startswith("multigraph") else match[0]
