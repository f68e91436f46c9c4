"""What the words of a file look like, which tells a vertex from a weight, a heading or syntax."""

import re
from collections.abc import Container, Set

_WHOLE = re.compile(r"[0-9]{1,18}")
_NUMBER = re.compile(r"[-+−]?(?:[0-9]++(?:[.,][0-9]*+)?|\.[0-9]++)(?:[eE][-+]?[0-9]++)?%?")
_SERIAL = re.compile(r"([^\W\d]{1,12}[-_]?)[0-9]+")
_PIECES = re.compile(r"[\s,;|]+")
_SYNTAX = re.compile(r"^[!-/:-@\[-`{-~–—→↔]+$|[:,;]$|^[:,;=]|--|->|<-|[→↔]|\w=|^<\W|^\{|^\*\w")
_LABELLED = re.compile(r"(\w+) ?: +([\w.]+)")
_OPERATOR = re.compile(r"[|∨∧⋁⋀\\]|^[!~¬]|^\([^,]*\)$")
_OPERATOR_BETWEEN = re.compile(r"[\w)][+^*&·][\w(]|\)\(")
_SEPARATOR = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|([,;])")


class Quoted(str):
    """A field that stood in quotation marks, and so is a name whatever it holds."""

    __slots__ = ()


def is_whole(word: str) -> bool:
    return _WHOLE.fullmatch(word) is not None


def is_number(word: str) -> bool:
    return _NUMBER.fullmatch(word) is not None


def series_of(word: str) -> str | None:
    """What `7`, `b` or `v12` has in common with its like. None for a word such as `Boston`."""
    if word.isdigit() or is_number(word):
        return "number"
    if len(word) == 1 and word.isalpha():
        return "capital" if word.isupper() else "letter"
    serial = _SERIAL.fullmatch(word)
    return serial and f"{serial[1]}#"


def pieces_of(field: str) -> list[str]:
    """The items of a field that may be a list, such as `[2, 3]`."""
    inside = field[1:-1] if field[:1] + field[-1:] in ("[]", "{}", "()") else field
    return [piece.strip("'\"") for piece in _PIECES.split(inside) if piece]


def is_list(field: str, names: Container[str] = ()) -> bool:
    """Whether it is several names, as `2 3` is and `New York` is not."""
    if field.isalnum() or field.startswith("("):
        return False
    pieces = pieces_of(field)
    if len(pieces) < 2:
        return (
            field.startswith("[")
            and field.endswith("]")
            and all(p in names or series_of(p) for p in pieces)
        )
    if all(piece in names for piece in pieces):
        return True
    series = [series_of(piece) for piece in pieces]
    is_name = isinstance(field, Quoted) and not field.startswith("[")
    return not is_name and all(series) and series[0] == series[1]


def lists_one_of(field: str, names: Container[str]) -> bool:
    """Whether commas part it into pieces of which one is a name, as in `Oregon, Idaho`."""
    pieces = [piece.strip() for piece in re.split("[,;]", field)]
    return len(pieces) > 1 and any(piece in names for piece in pieces)


def are_named_sets(heads: Set[str], members: Set[str], line: str) -> bool:
    """Whether lines such as this one may be `C1: a b` or `S = {a, b}`, and no adjacency list."""
    is_other_sort = set(map(series_of, heads)).isdisjoint(map(series_of, members))
    is_defined = re.search("=(?!>)", line) is not None
    return bool(members) and heads.isdisjoint(members) and (is_other_sort or is_defined)


def is_unbalanced(field: str) -> bool:
    pairs = () if isinstance(field, Quoted) else ("()", "[]", "{}")
    return any(field.count(pair[0]) != field.count(pair[1]) for pair in pairs)


def looks_like_syntax(name: str, is_spaced: bool) -> bool:
    """Whether a field is a piece of some other format. `is_spaced` if spaces part the fields."""
    if isinstance(name, Quoted) or name.isalnum():
        return False
    if (parts := _LABELLED.fullmatch(name)) and all(map(series_of, parts.groups())):
        return True
    has_separator = is_spaced and any(_SEPARATOR.findall(name))
    return is_unbalanced(name) or has_separator or _SYNTAX.search(name) is not None


def looks_like_logic(name: str, is_spaced: bool) -> bool:
    if isinstance(name, Quoted) or name.isalnum():
        return False
    return bool(_OPERATOR.search(name) or (is_spaced and _OPERATOR_BETWEEN.search(name)))
