"""Formulas as people type them: `a|b|c b|d`, `(x1 v x2) ^ (x2 v x3)` or `(a + b)(b + c)`."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, NoReturn

from yardspec.formats.formulas.asides import check_comments, check_strays, skipped
from yardspec.formats.formulas.tokens import NEGATED, Token, tokens_of
from yardspec.formats.instances.reading import Fit, FormulaReading, Source
from yardspec.formats.mistakes import shown
from yardspec.support import limits

_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_OTHER_OPERATORS = frozenset({"xor", "nand", "nor", "xnor", "implies", "iff"})
_LIKE_OPERATORS = frozenset({"lor", "vee", "land", "wedge", "oder", "und", "ou", "et", *"νⅴⅤΛʌ"})
_LIKE_AND = frozenset("nAx")
_SIGN = re.compile(r"[|&∨∧]|\s(?:v|or|\+)\s")
_FACTOR = re.compile(r"[^\W\d_]_?[\d₀-₉]*|\d+")
_RUN_TOGETHER = re.compile(r"[a-z]_?[0-9]+(?:[vV][a-z]_?[0-9]+)+")
_RUN_TOGETHER_ALONE = re.compile(r"[a-z](?:[vV][a-z])+|[A-Z](?:v[A-Z])+")
_INDEX = re.compile(r"[(\[{]\w++[)\]}]|(?<=[^\W\d])\^[0-9]++")
_BARE_NUMBERS = re.compile(r"(?:[0-9\s,;]++|[#%].*+)*+")
_NOT_MONOTONE = "only `and` and `or` are read: the formula must be an `and` of clauses"


class _Term(NamedTuple):
    clauses: list[list[str]]
    first: Token
    is_bare: bool
    """It is one name."""
    signs: Sequence[Token] = ()
    """The `or`s between its operands."""


def read_notation(source: Source) -> Iterator[FormulaReading]:
    is_expected = source.is_typed or source.family == "formula"
    if not is_expected and _BARE_NUMBERS.fullmatch(source.text):
        return
    every = list(tokens_of(source.text))
    tokens = [token for token in every if token.kind not in ("comment", "definition")]
    if not tokens and not source.is_typed and source.family is None:
        return
    parser = _Parser(source, tokens)
    clauses = parser.formula()
    fit = Fit.PLAIN if is_expected or _is_evident(source, tokens, parser, clauses) else Fit.STRAINED
    check_comments(source, every)
    check_strays(source, parser.bare, clauses)
    notes = skipped(source, every)
    yield FormulaReading(form="a formula", kind="notation", clauses=clauses, fit=fit, notes=notes)


def _is_evident(
    source: Source, tokens: Sequence[Token], parser: "_Parser", clauses: Sequence[Sequence[str]]
) -> bool:
    """In a file, `WA OR` is an edge, and so is `Trinidad and Tobago` before a tab."""
    signs = [token for token in tokens if token.kind not in ("name", "comma")]
    if any(sign.kind == "or" and not sign.text.isalpha() for sign in signs):
        return True
    has_clause = any(len(clause) > 1 for clause in clauses)
    if parser.has_names_side_by_side:
        return False
    if not has_clause and (not signs or re.search(r"\S[\t,;]", source.text)):
        return False
    is_dangling = re.search(r"(?im)^[^\S\n]*+(?:or|and)\b|\b(?:or|and)[^\S\n]*+$", source.text)
    return not is_dangling or any(not sign.text.isalpha() for sign in signs)


class _Parser:
    def __init__(self, source: Source, tokens: Sequence[Token]) -> None:
        self._source, self._tokens, self._index = source, tokens, 0
        self._kinds = {token.kind for token in tokens}
        self._ands = {token.text for token in tokens if token.kind == "and"}
        self._in_clauses = {
            t.text
            for pair in pairwise(tokens)
            for t in pair
            if "or" in (pair[0].kind, pair[1].kind)
        }
        self.has_names_side_by_side = False
        """Two clauses of one bare name stand on one line, with no sign between them."""
        self.bare: list[Token] = []
        """The names that are clauses by themselves, with no bracket and no `and` beside them."""

    def formula(self) -> list[list[str]]:
        clauses = self._conjunction(0) if self._tokens else []
        if self._peek():
            self._fail("this bracket was never opened")
        if self._kinds == {"name"} and all(len(clause) == 1 for clause in clauses):
            self._check_bare_names()
        if self._kinds == {"name", "open", "close"}:
            self._check_products()
        return clauses

    def _conjunction(self, depth: int) -> list[list[str]]:
        terms, ands = [self._disjunction(depth)], []
        while self._kind not in (None, "close"):
            joint = self._advance() if self._kind in ("and", "comma") else None
            if joint and joint.kind == "comma" and self._kind in (None, "close"):
                break
            terms.append(self._disjunction(depth))
            if joint and joint.kind == "and":
                ands.append(joint)
                self._check_caret(terms[-2], terms[-1], joint, depth)
            else:
                self._check_side_by_side(terms[-2], terms[-1], joint, depth)
        self._check_precedence(terms, ands)
        if depth == 0:
            pairs = [
                pair for pair in pairwise(self._tokens) if "and" in (pair[0].kind, pair[1].kind)
            ]
            joined = {token for pair in pairs for token in pair}
            self.bare = [term.first for term in terms if term.is_bare and term.first not in joined]
        return [clause for term in terms for clause in term.clauses]

    def _disjunction(self, depth: int) -> _Term:
        term, signs = self._operand(depth), []
        while self._kind in ("or", "plus") or self._is_v_for_or(depth, term):
            signs.append(self._advance())
            right = self._operand(depth)
            if len(term.clauses) != 1 or len(right.clauses) != 1:
                cause = "an `or` of conjunctions: the formula must be an `and` of clauses"
                self._fail(cause, signs[-1])
            term.clauses[0] += right.clauses[0]
        return _Term(term.clauses, term.first, term.is_bare and not signs, signs)

    def _operand(self, depth: int) -> _Term:
        token, kind = self._peek(), self._kind
        if token and kind == "name":
            self._check_name(token)
            return _Term([[self._advance().name]], token, True)
        if token and re.fullmatch(r"\w-\w", self._source.text[token.start - 1 : token.end + 1]):
            self._fail("put quotes round a name with a hyphen; for an edge, use --as links")
        if kind in ("not", "implies"):
            self._fail(NEGATED if kind == "not" else f"{_NOT_MONOTONE}; for edges, use --as graph")
        if kind != "open":
            self._fail(
                f"expected a variable, but found {shown(token.text) if token else 'the end'}"
            )
        if depth >= limits.CONDITION_DEPTH.most:
            self._fail(limits.CONDITION_DEPTH.refusal)
        opening = self._advance()
        is_empty = self._kind in ("close", None)
        if is_empty and opening.text != "(":
            self._fail("write an empty clause as `()`", opening)
        clauses = [[]] if is_empty else self._conjunction(depth + 1)
        if self._kind != "close" or self._advance().text[-1] != _CLOSERS[opening.text[-1]]:
            self._fail("this bracket is never closed", opening)
        return _Term(clauses, opening, False)

    def _is_v_for_or(self, depth: int, left: _Term) -> bool:
        """A `v` between two operands. Elsewhere it is a variable."""
        token, after = self._peek(), self._peek(1)
        if not (token and after and token.text in ("v", "V") and after.kind in ("name", "open")):
            return False
        before = self._tokens[self._index - 1]
        gaps = (
            self._source.text[before.end : token.start],
            self._source.text[token.end : after.start],
        )
        if depth == 0 and (any if self._kinds == {"name"} else all)("\n" in gap for gap in gaps):
            return False
        is_in_a_run = (before.text + token.text + after.text).lower() == "uvw" and left.is_bare
        if depth == 0 and ("or" in self._kinds or (is_in_a_run and self._kinds == {"name"})):
            self._fail(
                f"`{token.text}` can be read in two ways: write `|` for `or`, "
                f"or `({token.text})` for a variable that is a clause of its own"
            )
        return True

    def _check_name(self, token: Token) -> None:
        word, before, after = token.text, self._peek(-1), self._peek(1)
        is_alone = before and after and (before.kind, after.kind) == ("open", "close")
        if _RUN_TOGETHER.fullmatch(word) or (
            is_alone and "or" not in self._kinds and _RUN_TOGETHER_ALONE.fullmatch(word)
        ):
            self._fail(f'put spaces round a `v` that means `or`, or write "{word}" for one name')
        if index := _INDEX.match(self._source.text, token.end):
            whole = word + index[0]
            self._fail(f'{shown(whole)} may be one variable or two: write "{whole}", or use `&`')
        if word.lower() in ("true", "false"):
            self._fail(f'constants are not read; write "{word}" for a variable of that name')
        if word.lower() in _OTHER_OPERATORS and before and before.kind in ("name", "close"):
            self._fail(_NOT_MONOTONE)
        if word[0] in "'\"" and self._kinds == {"name"} and _SIGN.search(word):
            self._fail("the quotation marks make this one name: remove them")
        sides = (before.kind, after.kind) if before and after else None
        is_between = sides and sides[0] in ("name", "close") and sides[1] in ("name", "open")
        if (is_between and word in _LIKE_OPERATORS) or (
            sides == ("close", "open") and word in _LIKE_AND - self._in_clauses
        ):
            self._fail(f"`{word}` may be an operator: write `|` or `&`, or `({word})` for a clause")
        if "plus" in self._kinds and word[0] not in "'\"\\" and not _FACTOR.fullmatch(token.name):
            cause = f"beside `+`, {shown(word)} may be one variable or a product of several"
            self._fail(f"{cause}: write `|` for `or`, and `&` for `and`")

    def _check_side_by_side(
        self, left: _Term, right: _Term, comma: Token | None, depth: int
    ) -> None:
        """Clauses may follow each other with no `and`, but names in brackets may be one clause."""
        is_one_line = "\n" not in self._source.text[left.first.start : right.first.start]
        if left.is_bare and right.is_bare:
            self.has_names_side_by_side |= is_one_line
            first, second = left.first.name, right.first.name
            if depth or comma or (is_one_line and self._kinds & {"and", "comma"}):
                self._fail(
                    f"these names can be read in two ways: write `({first} | {second})` for one "
                    f"clause, or use --as clauses; write `{first} & {second}` for two",
                    comma or right.first,
                )
        is_call = left.is_bare and right.first.text == "(" and left.first.end == right.first.start
        if is_call and not _FACTOR.fullmatch(left.first.text):
            self._fail("calls are not read: write clauses as `(a | b) & (b | c)`", left.first)
        for sign in (*left.signs, *right.signs) if is_one_line and not comma else ():
            if sign.kind == "plus" or (self._is_spaced(sign) and (left.is_bare or right.is_bare)):
                cause = f"`a {sign.text} b c` can be read in two ways"
                self._fail(f"put each clause in brackets: {cause}", sign)

    def _check_caret(self, left: _Term, right: _Term, sign: Token, depth: int) -> None:
        """Where `and` has another sign too, `(a ^ b)` is likelier an exclusive or."""
        if sign.text == "^" and depth and left.is_bare and right.is_bare and len(self._ands) > 1:
            self._fail(f"{_NOT_MONOTONE}; if this `^` means `and`, write `&`", sign)

    def _check_products(self) -> None:
        """`(ab)(bc)` is two variables, or three in two clauses."""
        names = {token.text: token for token in self._tokens if token.kind == "name"}
        factors = [set(_FACTOR.findall(name)) for name in names]
        is_shared = len(set().union(*factors)) < sum(map(len, factors))
        if is_shared and all(len(each) <= 3 for each in factors):
            name = max(names, key=lambda name: len(_FACTOR.findall(name)))
            cause = f"{shown(name)} may be one variable or several"
            self._fail(f"{cause}: write `|` between them, or quotes round one", names[name])

    def _check_precedence(self, terms: Sequence[_Term], ands: Sequence[Token]) -> None:
        """`a|b & c` is plainly two clauses, but neither `a | b & c` nor `a|b&c` is."""
        is_tight = not all(map(self._is_spaced, ands)) and any(not term.signs for term in terms)
        for sign in (sign for term in terms for sign in term.signs) if ands else ():
            if is_tight or sign.kind != "or" or self._is_spaced(sign):
                self._fail("put each clause in brackets: `a | b & c` can be read in two ways", sign)

    def _check_bare_names(self) -> None:
        """`a b` is two clauses. Several such lines are not."""
        extent = self._source.text[self._tokens[0].start : self._tokens[-1].end]
        if self.has_names_side_by_side and "\n" in extent:
            self._fail(
                "lines of names can be read in two ways: use --as clauses for a clause on each "
                "line, or --as graph for a graph",
                self._tokens[0],
            )

    def _is_spaced(self, sign: Token) -> bool:
        text = self._source.text
        return text[sign.start - 1].isspace() or text[sign.end : sign.end + 1].isspace()

    @property
    def _kind(self) -> str | None:
        token = self._peek()
        return token.kind if token else None

    def _peek(self, ahead: int = 0) -> Token | None:
        index = self._index + ahead
        return self._tokens[index] if 0 <= index < len(self._tokens) else None

    def _advance(self) -> Token:
        self._index += 1
        return self._tokens[self._index - 1]

    def _fail(self, cause: str, token: Token | None = None) -> NoReturn:
        token = token or self._peek()
        raise self._source.mistake_at(
            cause, token.start if token else len(self._source.text.rstrip())
        )
