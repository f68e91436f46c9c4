"""Graphviz's DOT. networkx reads it through pydot, and then drops the edges inside subgraphs."""

from collections.abc import Sequence
from itertools import pairwise, product

from lark import Lark, Token, Transformer, UnexpectedInput

from yardspec.formats.instances.reading import DIRECTED, GraphReading, Link, Source
from yardspec.formats.mistakes import shown
from yardspec.support import limits

_GRAMMAR = r"""
start: "strict"i? ("graph"i | "digraph"i) [name] body
body: "{" (_statement ";"?)* "}"
_statement: chain | setting
setting: ("graph"i | "node"i | "edge"i) attributes+ | name "=" name
chain: _end (LINK _end)* attributes*
_end: nodes | subgraph
nodes: node ("," node)*
node: name (":" name)*
subgraph: ["subgraph"i [name]] body
attributes: "[" (name ("=" name)? (";" | ",")?)* "]"
name: WORD | NUMERAL | HTML | STRING ("+" STRING)*

LINK: "--" | "->"
WORD: /[A-Za-z_\x80-\U0010ffff][\w\x80-\U0010ffff]*/
NUMERAL: /-?(\.[0-9]+|[0-9]+(\.[0-9]*)?)(?![\w.])/
STRING: /"(\\.|[^"\\])*"/s
HTML: /<([^<>]|<[^<>]*>)*>/
%ignore /[\s\xa0]+/
%ignore /(\/\/|#)[^\n]*/
%ignore /\/\*.*?\*\//s
"""


def read_dot(source: Source) -> GraphReading:
    limits.PARSED_TEXT.check(len(source.text), source.place())
    graph = _Graph(source)
    try:
        Lark(_GRAMMAR, parser="lalr", transformer=graph).parse(source.text.replace("\xa0", " "))
    except UnexpectedInput as error:
        found = getattr(error, "token", None) or getattr(error, "char", "")
        if found.lower() in ("graph", "digraph", "strict"):
            cause = "a second graph begins here: give a file with one"
        else:
            cause = (
                f"this DOT is not valid: {shown(found) if found else 'its end'} was not expected"
            )
        raise source.mistake(cause, max(1, error.line), max(1, error.column)) from None
    limits.VARIABLES.check(len(graph.vertices), source.place())
    notes = [DIRECTED] * graph.is_directed
    return GraphReading(form="DOT", edges=graph.edges, vertices=graph.vertices, notes=notes)


class _Graph(Transformer[Token, object]):
    """Gathers the edges while the text is parsed. A statement's value is the vertices in it."""

    def __init__(self, source: Source) -> None:
        super().__init__()
        self._source = source
        self._subgraphs: dict[str, set[str]] = {}
        self.vertices: set[str] = set()
        self.edges: list[Link] = []
        self.is_directed = False

    def name(self, tokens: Sequence[Token]) -> str:
        if tokens[0].type in ("WORD", "NUMERAL"):
            return str(tokens[0])
        return "".join(token[1:-1] for token in tokens).replace('\\"', '"').replace("\\\n", "")

    def node(self, names: Sequence[str]) -> str:
        if not names[0]:
            raise self._source.mistake("a vertex has an empty name")
        self.vertices.add(names[0])
        return names[0]

    def nodes(self, names: Sequence[str]) -> set[str]:
        return set(names)

    def body(self, statements: Sequence[object]) -> set[str]:
        return set().union(*(each for each in statements if isinstance(each, set)))

    def subgraph(self, parts: tuple[str | None, set[str]]) -> set[str]:
        name, members = parts
        if name is not None:
            members = self._subgraphs[name] = members | self._subgraphs.get(name, set())
        return members

    def chain(self, parts: Sequence[object]) -> set[str]:
        ends = [part for part in parts if isinstance(part, set)]
        self.is_directed |= "->" in parts
        for starts, finishes in pairwise(ends):
            limits.EDGES.check(len(self.edges) + len(starts) * len(finishes), self._source.place())
            self.edges += product(sorted(starts), sorted(finishes))
        return set().union(*ends)
