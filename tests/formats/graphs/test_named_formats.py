"""The graph formats that say what they are."""

import pytest

from tests.formats.instances.expecting import graph, read, refusal
from yardspec.formats.instances.loading import read_instance
from yardspec.formats.instances.reading import DIRECTED

IGRAPH_GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<!-- Created by igraph -->
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="v_name" for="node" attr.name="name" attr.type="string"/>
  <graph id="G" edgedefault="undirected">
    <node id="n0"><data key="v_name">a</data></node>
    <node id="n1"><data key="v_name">b</data></node>
    <node id="n2"><data key="v_name">c</data></node>
    <edge source="n0" target="n1"/>
  </graph>
</graphml>"""
NESTED_GRAPHML = """<graphml><graph><node id="g"><graph><node id="a"/><node id="b"/>
<edge source="a" target="b"/></graph></node><node id="c"/></graph></graphml>"""
GEPHI_GEXF = """<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph><nodes>
<node id="0" label="a"/><node id="1" label="b"/><node id="2" label="c"/></nodes>
<edges><edge source="0" target="1"/></edges>
</graph></gexf>"""
IGRAPH_GML = """Creator "igraph version 0.10"
Version 1
graph
[
  directed 0
  node [ id 0 name "a" ] node [ id 1 name "b" ] node [ id 2 name "c" ]
  edge [ source 0 target 1 ] edge [ source 1 target 0 value 2.5 ]
]"""


@pytest.mark.parametrize(
    ("text", "sketch"),
    [
        (IGRAPH_GRAPHML, "a-b/c"),
        (NESTED_GRAPHML, "a-b/c"),
        (GEPHI_GEXF, "a-b/c"),
        (IGRAPH_GML, "a-b/c"),
        ('graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] ]', "1/2"),
        ("graph [ node [ id 1 isGroup 1 ] node [ id 2 gid 1 ] ]", "2"),
        ("/* by hand */ strict Graph G { a -- b -- c; d }", "a-b-c/d"),
        (
            'graph "my graph"\n{ node [shape=box]; rankdir=LR; "a b" -- c [label="x -- y"] }',
            "a b-c",
        ),
        ("graph { a -- {b c}; subgraph cluster_0 { d -- e } // f -- g\n }", "b-a-c/d-e"),
        ("graph { {a; b} -- subgraph s {c d} }", "a-c-b-d-a"),
        (
            'graph { a:p:n -- "b" + "c" [label=<<b>x</b>>]; 1 -- 2.5; edges -- nodes }',
            "a-bc/1-2.5/edges-nodes",
        ),
        ("*Vertices 3\n*Edges\n1 2", "1-2/3"),
        (
            '% note\n*Network x\n*vertices 3\n1 "a b" 0.1 0.2\n2 c\n3 d\n*Arcs\n1 2 1\n*Edges\n2 3',
            "a b-c-d",
        ),
        ("*Vertices 4\n*Edgeslist\n1 2 3\n4", "2-1-3/4"),
        ("*Vertices 3\n*Matrix\n0 1 0\n1 0 0.5\n0 0.5 0", "1-2-3"),
        (">>graph6<<Bg", "0-1-2"),
        (":Bd", "0-1-2"),
        ("c PACE\np td 3 1\n1 2", "1-2/3"),
        ("p sp 3 2\na 1 2 7\na 2 1 7", "1-2/3"),
        ("p edge 3 1\nn 1 5\ne 1 2 0.5", "1-2/3"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n% note\n3 3 1\n2 1", "1-2/3"),
        ("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 .5\n2 3 0.0e+00", "1-2/3"),
        ("%%MatrixMarket matrix array integer symmetric\n3 3\n0\n1\n0\n0\n0\n0", "1-2/3"),
        ("% sym unweighted\n% 2 4 4\n3 2\n1 2", "1-2-3/4"),
        ("% bip posweighted\n1 1 5\n1 2 3\n2 1 4", "R2-L1-R1-L2"),
    ],
)
def test_a_named_format_is_read(text, sketch):
    assert read(text) == graph(sketch)


@pytest.mark.parametrize(
    "text",
    [
        "digraph { a -> b }",
        "*Vertices 2\n*Arcs\n1 2",
        IGRAPH_GML.replace("directed 0", "directed 1"),
        IGRAPH_GRAPHML.replace("undirected", "directed"),
        "0 1 0\n0 0 1\n0 0 0",
    ],
)
def test_directions_are_not_dropped_in_silence(text):
    assert DIRECTED in read_instance(text).notes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            '<!DOCTYPE g [<!ENTITY a "aa">]><graphml><graph><node id="&a;"/></graph></graphml>',
            "entities",
        ),
        (
            '<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a SYSTEM "a.txt">]><gexf>&a;</gexf>',
            "entities",
        ),
        ("<graphml>\n<graph></graphml>", "2:10: error: this XML is not valid: mismatched tag"),
        ("<graphml><graph/><graph/></graphml>", "holds 2 graphs"),
        ("<graphml><graph><hyperedge/></graph></graphml>", "hyperedges"),
        ('<graphml><graph><edge source="a" target="b"/></graph></graphml>', "ends in `a`"),
        ("<?xml version='1.0'?><gxl/>", "GXL"),
        ("graph { a -- }", "1:14: error: this DOT is not valid"),
        ("graph { a -- b", "its end was not expected"),
        ("graph { a } graph { b }", "a second graph"),
        ("graph [ node [ id 0 ]\n edge [ source 0 target 1 ] ]", "undefined target"),
        ("graph [ node 3 ]", "this GML is not valid"),
        ("graph [" + "a [" * 5000, "nested too deeply"),
        ("*Vertices 2\n*Edges\n1 3", "3:1: error: there is no vertex `3`"),
        ("*Vertices 3\n*Matrix\n0 1 0", "too few rows"),
        ("*Vertices 1\n*Partition x", "`*Partition` is not read"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 3", "not square"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2", "should have 2 entries"),
        ("p wcnf 2 1 9\n9 1 2 0", "weighted CNF"),
        ("p ocr 2 2 1\n1 3", "crossing minimisation"),
        ("LEDA.GRAPH\nstring\nint\n-2", "LEDA"),
        ("nodedef>name VARCHAR\na\nedgedef>node1,node2\na,a", "GDF"),
        ("DL n=2\nformat = edgelist1\ndata:\n1 2", "UCINET"),
        ("graph TD\n  A --- B", "Mermaid"),
        ("# a\nb\nc\n# b\nc\n", "LGL"),
        ("edge(1,2).\nedge(2,3).", "Prolog"),
        ("v 1\nv 2\ne 1 2", "gSpan"),
        ("edges:\n  - [1, 2]", "YAML"),
        ("&DI?AO?", "digraph6"),
        ("NAME : a280\nTYPE : TSP", "TSPLIB"),
        ("level a {\n board { . }\n}", "`.yard`"),
    ],
)
def test_a_spoilt_or_foreign_file_is_refused_by_name(text, message):
    assert message in refusal(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2 " * 2_500_001, "too many characters in a formula or a graph"),
        (("0 1 " * 501 + "\n") * 1002, "too many names and numbers"),
        ("<graphml>" + " " * 10_000_000, "too many characters in a formula or a graph"),
        ("p ds 2 1\n" + "1 2\n" * 200_000, "too many lines"),
        ("1 2\n" * 200_001, "too many lines"),
        ("*Vertices 1\n*Edges\n" + "1 1\n" * 200_000, "too many lines"),
        ("graph {" + " " * 2_000_000 + "}", "too many characters of DOT"),
        ("graph [" + " " * 2_000_000 + "]", "too many characters of DOT"),
        ("[[1, 2, 3]," + " " * 2_000_000 + "]", "too many characters of DOT"),
        ("[" * 5000, "too many levels of nesting"),
        ("graph { {N} -- {N} }".replace("N", " ".join(map(str, range(1001)))), "too many edges"),
        ("*Vertices 999999999999", "too many variables or vertices"),
        ("%%MatrixMarket matrix coordinate\n99999999 99999999 0", "too many variables or vertices"),
        ("% sym unweighted\n% 1 99999999 99999999\n1 2", "too many variables or vertices"),
        ("99999999 1\n1 2", "too many variables or vertices"),
        (":~~~~~~~~", "too many variables or vertices"),
    ],
    ids=lambda value: value[:20],
)
def test_a_graph_past_a_limit_is_refused(text, message):
    assert message in refusal(text)
