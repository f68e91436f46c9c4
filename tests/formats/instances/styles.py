"""Random graphs and formulas, and many ways to write them. Each gives text and what it means."""

import csv
import io
import json

import networkx as nx

from yardspec.formats.instances.formula import Formula

NAMINGS = {
    "from 0": list(map(str, range(12))),
    "from 1": list(map(str, range(1, 13))),
    "sparse": [str(number * number + 17) for number in range(12)],
    "letters": list("abcdefghijkl"),
    "serial": [f"v{number}" for number in range(1, 13)],
    "states": "WA,OR,ID,CA,NV,AZ,UT,IN,ME,OK,HI,NA".split(","),  # noqa: SIM905
    "people": "Ann,Bob,Cid,Dot,Eve,Flo,Gus,Hal,Ida,Jon,Kim,Lou".split(","),  # noqa: SIM905
    "places": [
        *("New York", "Oslo", "Trinidad and Tobago", "São Paulo", "St. Louis", "Rome", "Lima"),
        *("Côte d'Ivoire", "Paris (Texas)", "Guinea-Bissau", "Washington, D.C.", "東京"),
    ],
}
HEADINGS = [
    *(("source", "target"), ("From", "To"), ("u", "v"), ("node_1", "node_2"), ("V1", "V2")),
    *(("FromNodeId", "ToNodeId"), ("Character A", "Character B"), ("head", "tail"), ("i", "j")),
    *(("person", "friend"), ("Hero", "Rival"), ("predator", "prey"), ("Start", "End")),
]
FURTHER = {
    "weight": lambda chance: chance.randint(1, 9),
    "Score": lambda chance: round(chance.uniform(-1, 1), 2),
    "Type": lambda chance: "Undirected",
    "note": lambda chance: chance.choice(["old", "new", "unknown"]),
    "when": lambda chance: chance.randint(1_600_000_000, 1_700_000_000),
}


def random_graph(chance, naming=None):
    graph = nx.gnp_random_graph(
        chance.randint(3, 9), chance.uniform(0.2, 0.7), chance.randrange(10**6)
    )
    graph.add_edges_from([(0, 1), (1, 2)])
    names = NAMINGS[naming or chance.choice(list(NAMINGS))]
    if not names[0].isdigit():
        names = chance.sample(names, len(names))
    return nx.relabel_nodes(graph, dict(enumerate(names)))


def meaning(graph, with_lone_vertices=True):
    return Formula.from_graph(graph.edges, graph.nodes if with_lone_vertices else ())


def _edges(chance, graph):
    edges = list(graph.edges)
    if chance.random() < 0.5:
        edges = [chance.sample(edge, 2) for edge in chance.sample(edges, len(edges))]
    return edges


def _text(chance, rows, separator):
    out = io.StringIO()
    quoting = chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(out, delimiter=separator, quoting=quoting, lineterminator="\n").writerows(rows)
    lines = out.getvalue().splitlines()
    if chance.random() < 0.3:
        lines.insert(
            chance.randrange(len(lines)), f"{chance.choice(['#', '%', '//'])} 3 more, or so"
        )
    return chance.choice(["\n", "\r\n"]).join(lines) + chance.choice(["", "\n", "\n\n"])


def edge_table(chance):
    graph = random_graph(chance)
    further = chance.sample(list(FURTHER), chance.choice([0, 0, 1, 2]))
    rows = [[*edge, *(FURTHER[name](chance) for name in further)] for edge in _edges(chance, graph)]
    separator = chance.choice(",,;\t ")
    if chance.random() < 0.6:
        # With nothing else to go by, `i,j` over a graph that has these vertices is an edge.
        heading = chance.choice([h for h in HEADINGS if further or set(h).isdisjoint(graph)])
        rows.insert(0, [*heading, *further])
        if chance.random() < 0.3 and separator != " ":
            corner = chance.choice(["", "index", "id"])
            rows = [[number - 1 if number else corner, *row] for number, row in enumerate(rows)]
    return _text(chance, rows, separator), meaning(graph, False)


def counted_edges(chance):
    graph = random_graph(chance, chance.choice(["from 0", "from 1"]))
    n, m = len(graph), graph.size()
    weight = [[], [chance.randint(1, 9)]][chance.random() < 0.3]
    counts = chance.choice([[[n, m]], [[n, m]], [[n], [m]], [[n, n, m]]])
    rows = counts + [[*edge, *weight] for edge in _edges(chance, graph)]
    return "\n".join(" ".join(map(str, row)) for row in rows), meaning(graph)


def adjacency(chance):
    graph = random_graph(chance)
    mark, comma = chance.choice([": ", " -> ", " : "]), chance.choice([", ", " ", ","])
    is_plain = all(name.isalnum() for name in graph)
    if is_plain and chance.random() < 0.3:
        mark = comma = chance.choice([" ", "\t", ","])
    spell = str if is_plain else lambda name: f'"{name}"'
    lines = (spell(v) + mark + comma.join(map(spell, graph[v])) for v in graph)
    return "\n".join(lines), meaning(graph)


def matrix(chance):
    is_labelled = chance.random() < 0.5
    graph = random_graph(chance, None if is_labelled else "from 0")
    entry = chance.choice([int, float, lambda joined: 3 * joined])
    rows = [[entry(graph.has_edge(v, w)) for w in graph] for v in graph]
    if is_labelled:
        rows = [["", *graph], *([v, *row] for v, row in zip(graph, rows, strict=True))]
    return _text(chance, rows, chance.choice(",;\t" if is_labelled else ",;\t ")), meaning(graph)


def metis(chance):
    graph = random_graph(chance, "from 1")
    lines = [f"{len(graph)} {graph.size()}", *(" ".join(graph[v]) for v in graph)]
    return "\n".join(lines) + "\n", meaning(graph)


def dot(chance):
    graph = random_graph(chance)
    end = chance.choice([";\n", "\n", " [weight=2]; "])
    body = [f'"{v}"' for v in graph] + [f'"{v}" -- "{w}"' for v, w in _edges(chance, graph)]
    return f"graph G {{\n{end.join(body)}\n}}", meaning(graph)


def by_networkx(writer, namings=tuple(NAMINGS), with_lone_vertices=True, **options):
    def style(chance):
        graph = random_graph(chance, chance.choice(namings))
        if writer is nx.write_weighted_edgelist or chance.random() < 0.5:
            weights = {edge: chance.choice([1, 2, 7, 0.5]) for edge in graph.edges}
            nx.set_edge_attributes(graph, weights, "weight")
        out = io.BytesIO()
        is_numbered = writer in (nx.write_graph6, nx.write_sparse6)
        writer(nx.relabel_nodes(graph, int) if is_numbered else graph, out, **options)
        return out.getvalue().decode(), meaning(graph, with_lone_vertices)

    return style


def as_data(convert):
    def style(chance):
        graph = random_graph(chance)
        return chance.choice([json.dumps, repr])(convert(graph)), meaning(graph)

    return style


def _random_clauses(chance, names):
    return [chance.sample(names, chance.randint(1, 4)) for _ in range(chance.randint(2, 6))]


def notation(chance):
    names = chance.choice(
        [list("abcde"), list("tuvwx"), ["x1", "x2", "x3", "x10"], ["p_1", "q", "r", "s"]]
    )
    clauses = _random_clauses(chance, names)
    sign = chance.choice(["|", " | ", " || ", "∨", " v ", " V ", " or ", r" \/ ", r" \lor ", " + "])
    joint = chance.choice(
        ["&", " && ", " ∧ ", " ^ ", " AND ", r" /\ ", r" \land ", "", " ", "\n", " * "]
    )
    left, right = chance.choice(["()", "()", "[]", (r"\left(", r"\right)")])
    text = joint.join(left + sign.join(clause) + right for clause in clauses)
    return text, Formula.from_clauses(clauses)


def numbered_clauses(chance):
    clauses = _random_clauses(chance, range(1, 7))
    lines = [" ".join(map(str, clause)) for clause in clauses]
    declared = Formula(tuple(f"x{n}" for n in range(1, 7)), Formula.from_clauses(clauses).clauses)
    return chance.choice(
        [
            ("\n".join([f"p hs 6 {len(lines)}", *lines]), declared),
            (" 0\n".join([*lines, ""]).join([f"p cnf 6 {len(lines)}\n", ""]), declared),
            (" 0 ".join([*lines, ""]), Formula.from_clauses(clauses)),
            (repr(clauses), Formula.from_clauses(clauses)),
            (repr(list(map(set, clauses))), Formula.from_clauses(clauses)),
        ]
    )


_ONE_WORD = tuple(naming for naming in NAMINGS if naming != "places")
_BARE = {"namings": _ONE_WORD, "with_lone_vertices": False}
# These say what they are, so none may be refused.
DECLARED = {
    "dot": dot,
    "gml": by_networkx(nx.write_gml),
    "graphml": by_networkx(nx.write_graphml),
    "gexf": by_networkx(nx.write_gexf),
    "pajek": by_networkx(nx.write_pajek),
    "graph6": by_networkx(nx.write_graph6, ["from 0"]),
    "sparse6": by_networkx(nx.write_sparse6, ["from 0"], header=False),
    "adjlist": by_networkx(nx.write_adjlist, _ONE_WORD),
    "multiline_adjlist": by_networkx(nx.write_multiline_adjlist, _ONE_WORD),
    "node_link": as_data(nx.node_link_data),
    "adjacency_data": as_data(nx.adjacency_data),
    "cytoscape": as_data(nx.cytoscape_data),
    "dict_of_lists": as_data(nx.to_dict_of_lists),
    "dict_of_dicts": as_data(nx.to_dict_of_dicts),
    "notation": notation,
}
UNDECLARED = {
    "edge_table": edge_table,
    "counted_edges": counted_edges,
    "adjacency": adjacency,
    "matrix": matrix,
    "metis": metis,
    "edgelist": by_networkx(nx.write_edgelist, **_BARE),
    "bare_edgelist": by_networkx(nx.write_edgelist, **_BARE, data=False),
    "tabbed_edgelist": by_networkx(nx.write_edgelist, with_lone_vertices=False, delimiter="\t"),
    "weighted_edgelist": by_networkx(nx.write_weighted_edgelist, **_BARE),
    "bare_graph6": by_networkx(nx.write_graph6, ["from 0"], header=False),
    "numbered_clauses": numbered_clauses,
}
