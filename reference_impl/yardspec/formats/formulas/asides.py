"""What may stand beside a formula and be no part of it: comments, titles, counts and labels."""

import re
from collections.abc import Sequence

from yardspec.formats.formulas.tokens import Token
from yardspec.formats.instances.names import is_whole, series_of
from yardspec.formats.instances.reading import Source, skipped_lines
from yardspec.formats.mistakes import shown


def skipped(source: Source, tokens: Sequence[Token]) -> list[str]:
    lines = [source.line_at(token.start) for token in tokens if token.kind == "comment"]
    names = [f"skipped {shown(token.text)}" for token in tokens if token.kind == "definition"]
    return [*skipped_lines(lines, "from the comment sign on"), *names]


def check_comments(source: Source, tokens: Sequence[Token]) -> None:
    """In `a#1|a#2`, the number sign may be meant as part of a name."""
    for token in tokens:
        is_glued = token.start > 0 and source.text[token.start - 1].isalnum()
        if token.kind == "comment" and is_glued and re.match(r"\W+\w+ ?[|∨&∧)]", token.text):
            cause = "a comment begins here: put a space before it, or quotes round the name"
            raise source.mistake_at(cause, token.start)


def check_strays(source: Source, bare: Sequence[Token], clauses: Sequence[Sequence[str]]) -> None:
    """Each of the `bare` names would be a clause by itself, which must then be true."""
    zeros = [token for token in bare if token.text == "0" and source.text[: token.start].strip()]
    if zeros and len(clauses) > 1:
        cause = "these look like DIMACS clauses with no header: they are numbers, and each must"
        raise source.mistake_at(f"{cause} end in 0; write `(0)` for a variable", zeros[0].start)
    sorts = {series_of(name) for clause in clauses if len(clause) > 1 for name in clause}
    strangers = [t for t in bare if sorts and t.text == t.name and series_of(t.text) not in sorts]
    lines = {source.line_at(token.start) for token in strangers}
    are_labels = len(lines) == len(strangers) == len(clauses) / 2 > 1
    first_line = source.line_at(bare[0].start) if bare else 0
    is_on_top = bool(bare) and clauses[0] == [bare[0].name] and "\n" in source.text.strip()
    for token in strangers:
        is_title = is_on_top and source.line_at(token.start) == first_line
        if is_whole(token.text) or are_labels or (is_title and not series_of(token.text)):
            cause = f"{shown(token.text)} may be a title, a count or a label: make it a comment"
            raise source.mistake_at(f"{cause}, or write `({token.text})` for a clause", token.start)
