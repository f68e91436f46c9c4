"""The formats that say what they are. Those that are not read are refused by name."""

import re
from importlib import import_module

from yardspec.formats.instances.reading import Reading, Source

_OPENING = 100_000
_COMMENTS = re.compile(r"(?:\s++|(?://|#|%|```).*+|/\*(?s:.*?)\*/)*+")
_START = r"(?m:^)[^\S\n]*+"

# Each pattern is matched after the opening comments, or if it begins with `_START`, on any line.
_READ = (
    (r"<[?!]|<(?:\w+:)?(?:graphml|gexf|graph|gxl|svg|html)\b", "graphs.xml_graphs", "read_xml"),
    (
        r'(?i:strict\s++)?(?i:(?:di)?graph)\b\s*+(?:"[^"]*+"|[\w.-]++)?\s*+(?:\{|/[/*])',
        "graphs.dot",
        "read_dot",
    ),
    (r'(?:\w++[^\S\n]++(?:"[^"]*+"|[0-9.]++)\s++)*+graph\s*+\[', "graphs.gml", "read_gml"),
    (r"(?i)\*(?:network|vertices)\b", "graphs.pajek", "read_pajek"),
    (
        rf"{_START}(?i:p[^\S\n]++(?:cnf|edges?|col|ds|hs)[^\S\n]++\S)",
        "instances.dimacs",
        "read_dimacs",
    ),
    (
        r"(?:c\b.*+\s++)*+p[ ,;\t]++(?:[a-z]{2,}+(?:[ ,;\t]++[0-9]++){2}|(?:cnf|hs|ds)\b)",
        "instances.dimacs",
        "read_dimacs",
    ),
    (rf"{_START}(?i:%%?MatrixMarket\b)", "graphs.numbered_lists", "read_matrix_market"),
    (r"\A\s*+% *+(?:sym|asym|bip) +[a-z]++ *+\n", "graphs.numbered_lists", "read_konect"),
)
_NOT_READ = (
    (r"LEDA\.GRAPH", "LEDA's graph format"),
    (r"(?i)nodedef>", "GDF"),
    (r"(?i)dl\b[\s,]*+(?:n[rc]? *+=|format\b)", "UCINET's DL"),
    (r"(?i)\*(?:node data|tie data)", "Netdraw's VNA"),
    (r"\(tlp\b", "Tulip's TLP"),
    (r"(?i)33D32945|SECTION +(?:Graph|Comment)", "SteinLib's STP"),
    (r"NAME *+:.*+\s++(?:COMMENT|TYPE) *+:", "TSPLIB"),
    (r"(?:graph|flowchart) +(?:TB|TD|BT|RL|LR)\b", "Mermaid"),
    (r"@start(?:uml|dot)", "PlantUML"),
    (r"t # -?[0-9]", "gSpan's format"),
    (r"(?:t .*+\n)?(?:v [0-9].*+\n)++e [0-9]++ [0-9]", "gSpan's format, with `v` and `e` lines"),
    (r"(?:edge|arc|node|vertex|e)\(.*\)\.", "a list of facts, for Prolog or clingo"),
    (r"(?:---\n)?(?:\w++:.*+\n)*?\w++: *+\n *+- ", "YAML"),
    (r"IGRAPH\b", "igraph's summary of a graph"),
    (r"(?:>>digraph6<<)?&[?-~]++\s*+\Z|>>digraph6<<", "digraph6"),
    (r">>(?:planar_code|edge_code|multi_code)", "one of plantri's codes"),
    (r"\\(?:documentclass|begin\{tikzpicture)", "a LaTeX document"),
    (r"\((?:set-logic|set-info|declare-\w+|assert)\b", "SMT-LIB"),
    (r"(?i)\(\s*+(?:and|or)\s|(?:and|or)[(\[]", "a formula with its operators in front"),
    (r"\* #variable=|min: ", "OPB, for pseudo-Boolean solvers"),
    (r"(?:c\b.*+\s++)*+h(?: +-?[0-9]++)++ *+\n", "weighted CNF, for MaxSAT"),
    (r"(?:c\b.*+\s++)*+s td [0-9]", "a tree decomposition"),
    (r"aag(?: [0-9]++){5}", "AIGER"),
    (r"(?:import .*+\s++)*+(?:level|gadget) +\S++ *+\{", "a `.yard` file"),
    (r"\A(?:# \S++\n(?:[^\s#]++(?: [0-9.]++)?\n)++){2}|\A# \S++\n(?:[^\s#]++\n?)++\Z", "LGL"),
)
_BY_SUFFIX = {".sif": "Cytoscape's SIF", ".hgr": "hMETIS, with no `p hs` line", ".lgl": "LGL"}


def read_by_signature(source: Source) -> Reading | None:
    for pattern, module, reader in _READ:
        if _matches(pattern, source):
            # These readers bring libraries that are slow to load.
            reading: Reading = getattr(import_module(f"yardspec.formats.{module}"), reader)(source)
            return reading
    return None


def refuse_by_name(source: Source) -> None:
    names = [name for pattern, name in _NOT_READ if _matches(pattern, source)]
    names += [name for suffix, name in _BY_SUFFIX.items() if source.name.lower().endswith(suffix)]
    if names:
        advice = "give a graph as an edge list or GraphML, and a formula as `(a | b) & (b | c)`"
        raise source.mistake(f"this looks like {names[0]}, which is not read: {advice}")


def _matches(pattern: str, source: Source) -> bool:
    opening = source.text[:_OPENING]
    if pattern.startswith((_START, r"\A")):
        return re.search(pattern, opening) is not None
    comments = _COMMENTS.match(opening)
    return re.match(pattern, opening[comments.end() if comments else 0 :]) is not None
