"""The signs and names of a formula, in plain text, in Unicode or in LaTeX."""

import re
from collections.abc import Iterator
from typing import NamedTuple

NEGATED = "a negated literal: the reduction is from Min-Mon-SAT, whose literals are all positive"

_GREEK = "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau"
_TOKEN = re.compile(
    rf"""(?P<comment>//.*|\#.*|%.*)
      | (?P<blank>\s++|```\w*|[$`]|\\[][(),;:!\ ]|\\\\(?!lor|land|vee|wedge)
                  |\\(?=\\(?:lor|land|vee|wedge))|\\(?:begin|end)\{{\w+\*?\}}
                  |\\(?:left|right|[bB]igg?[lr]?|q?quad)(?![a-zA-Z])|\.(?=[\s$\\\])]*+\Z))
      | (?P<or>\|\|?|[∨⋁]|\\/|\\(?:lor|vee)(?![a-zA-Z])|(?i:or)\b)
      | (?P<plus>\+)
      | (?P<and>&&?|\\&|[∧⋀^*·⋅×]|/\\|(?<=\))\.|(?<=\)\ )\.
                |\\(?:land|wedge|cdot|times)(?![a-zA-Z])|(?i:and)\b)
      | (?P<implies><?[-=]+>|[→⇒↔⇔⊕]|\\(?:to|implies|iff|oplus|[lL]eftrightarrow|[rR]ightarrow)\b)
      | (?P<quoted>"[^"\n]++"|(?<![\w)\]}}'])'[^'\n]++')
      | (?P<not>[!~¬−'’′\u0304\u0305-]|\\(?:neg|lnot|bar|overline|sim)(?![a-zA-Z])|(?i:not)\b)
      | (?P<name>(?:\\(?:{_GREEK})(?![a-zA-Z]))?\w*_\{{[\w,]++\}}|\\(?:{_GREEK})(?![a-zA-Z])\w*+
                 |\\(?:text|math)[a-z]*+\{{\w++\}}(?:_\{{[\w,]++\}}|_\w++)?|\w++(?:\[[0-9]++\])*+)
      | (?P<open>\\?\{{|[(\[]) | (?P<close>\\?\}}|[)\]]) | (?P<comma>[,;]) | (?P<other>.)""",
    re.VERBOSE,
)
_MARKUP = re.compile(r"\\(?:text|math)[a-z]*|[\\{}]")
_ALIGNED = re.compile(r"\\begin\{(?:align|aligned|split|eqnarray)\*?\}")
_DEFINITION = re.compile(r"\\?\w++(?:\([\w, ]*+\))?\s*+(?::=|=(?![=>])|≡)")


class Token(NamedTuple):
    kind: str
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def name(self) -> str:
        """`x_{10}` is `x_10`."""
        return self.text[1:-1] if self.text[0] in "'\"" else _MARKUP.sub("", self.text)


def tokens_of(text: str) -> Iterator[Token]:
    """A name for the whole, such as `F =`, is of the kind `definition`."""
    if _ALIGNED.search(text) and re.search(r"\\(?:land|wedge)", text):
        text = re.sub(r"(?<!\\)&", " ", text)  # There it only lines up the rows.
    first = next(
        (m for m in _TOKEN.finditer(text) if m.lastgroup not in ("blank", "comment")), None
    )
    if first and (definition := _DEFINITION.match(text, first.start())):
        yield Token("definition", definition[0], first.start())
        text = text[: first.start()] + " " * len(definition[0]) + text[definition.end() :]
    for match in _TOKEN.finditer(text):
        if match.lastgroup not in ("blank", None):
            yield Token(str(match.lastgroup).replace("quoted", "name"), match[0], match.start())
