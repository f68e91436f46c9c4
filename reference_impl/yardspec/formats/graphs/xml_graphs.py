"""GraphML and GEXF.

networkx's readers keep only the first graph of a file and drop nested ones in silence, and they
fail on attributes, which are of no use here. So this goes by the elements themselves.
"""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from yardspec.formats.graphs.labels import declared_graph, skipped_groups
from yardspec.formats.instances.reading import GraphReading, Source
from yardspec.formats.mistakes import shown

_FORMS = {"graphml": "GraphML", "gexf": "GEXF"}
_NOT_READ = {"graph": "XGMML or GraphXML", "gxl": "GXL", "svg": "an SVG picture", "html": "HTML"}


def read_xml(source: Source) -> GraphReading:
    root = _parse(source)
    if (form := _FORMS.get(_tag(root))) is None:
        what = _NOT_READ.get(_tag(root), f"XML with the root {shown(_tag(root))}")
        raise source.mistake(f"this is {what}, which is not read: save it as GraphML or GEXF")
    graphs = [child for child in root if _tag(child) == "graph"]
    if len(graphs) != 1:
        raise source.mistake(f"this {form} holds {len(graphs)} graphs: give a file with one")
    [graph] = graphs
    if any(True for _ in _all(graph, "hyperedge")):
        raise source.mistake("this GraphML has hyperedges, which are not read")
    keys = [
        key.get("id")
        for name in ("name", "label")
        for key in _all(root, "key")
        if key.get("attr.name", "").lower() == name and key.get("for") != "edge"
    ]
    edges = [(edge.get("source", ""), edge.get("target", "")) for edge in _all(graph, "edge")]
    ends = {end for edge in edges for end in edge}
    labels, groups = {}, 0
    for node in _all(graph, "node"):
        if any(_tag(child) in ("graph", "nodes") for child in node) and node.get("id") not in ends:
            groups += 1
        else:
            labels[node.get("id", "")] = _label(node, keys)
    is_directed = "directed" in (graph.get("edgedefault"), graph.get("defaultedgetype")) or any(
        edge.get("directed") == "true" or edge.get("type") == "directed"
        for edge in _all(graph, "edge")
    )
    notes = skipped_groups(groups)
    return declared_graph(source, form, labels, edges, is_directed=is_directed, notes=notes)


def _parse(source: Source) -> Element:
    text = source.text.lstrip()
    try:
        root: Element = fromstring(text)
    except DefusedXmlException:
        raise source.mistake("this XML declares entities, which are refused") from None
    except ParseError as error:
        line, column = error.position
        line += source.text.count("\n", 0, len(source.text) - len(text))
        cause = f"this XML is not valid: {str(error).partition(':')[0]}"
        raise source.mistake(cause, min(line, len(source.lines)), column + 1) from None
    except ValueError as error:
        raise source.mistake(f"this XML is not valid: {error}") from None
    return root


def _label(node: Element, keys: list[str | None]) -> str | None:
    """GEXF has an attribute for it, igraph and Gephi a key, and yEd an element."""
    data = {child.get("key"): child for child in node if _tag(child) == "data"}
    keyed = (data[key].text for key in keys if key in data)
    drawn = (label.text for child in data.values() for label in _all(child, "NodeLabel"))
    return node.get("label") or next(keyed, None) or next(drawn, None)


def _all(parent: Element, tag: str) -> Iterator[Element]:
    return (element for element in parent.iter() if _tag(element) == tag)


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]
