"""What may be typed at the cursor: the keywords, words and names that fit there, and no others."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from lsprotocol import types
from lsprotocol.types import CompletionItemKind as Kind

from yardspec.formats.yard import words
from yardspec.formats.yard.outline import text_of
from yardspec.formats.yard.reader import library_index
from yardspec.lsp import glossary, names
from yardspec.lsp.buffer import Buffer
from yardspec.lsp.expecting import Expected, expected_after
from yardspec.lsp.names import Definition
from yardspec.lsp.pointing import markdown, quotation
from yardspec.model import Side

_WORD_BEGUN = re.compile(r"[\w-]*\Z")
_CELL_BEGUN = re.compile(r"[^\s{]*\Z")
_STRINGS = re.compile(r'"(?:[^"\\]|\\.)*"')
_VOCABULARIES = {
    "side": [side.value for side in Side],
    "colour": list(words.COLOURS),
    "tile_kind": list(words.TILE_KINDS),
    "rule_set": list(words.RULE_SETS),
    "verdict": list(words.VERDICTS),
    "turn": list(words.TURNS),
}
# The kind of statement whose name is wanted, by the keyword that was typed last.
_WANTED_AFTER = dict.fromkeys(("ENTERED", "EXITED", "ENTER", "EXIT"), "port") | {
    "OF": "design",
    "GIVEN": "assume",
    "WITH": "place",
}


class _Offer(NamedTuple):
    text: str
    kind: Kind
    about: str | None


def completions(buffer: Buffer, offset: int) -> list[types.CompletionItem]:
    line = buffer.text[buffer.text.rfind("\n", 0, offset) + 1 : offset]
    if re.search(r'//|"', _STRINGS.sub("", line)):
        return []
    start = offset - _length(_WORD_BEGUN, line)
    expected = expected_after(buffer.text[:start])
    if expected.is_in_rows:
        start = offset - _length(_CELL_BEGUN, line)
    # With no word at the cursor, the parser would take the next line's first word in its place.
    filled = f"{buffer.text[:offset]}x{buffer.text[offset:]}"
    offers = _offers(buffer.with_text(filled), offset, expected)
    return [
        types.CompletionItem(
            offer.text,
            kind=offer.kind,
            documentation=markdown(offer.about) if offer.about else None,
            sort_text=f"{number:04}",
            text_edit=types.TextEdit(buffer.range(start, offset), offer.text),
        )
        for number, offer in enumerate(offers)
    ]


def _length(pattern: re.Pattern[str], line: str) -> int:
    match = pattern.search(line[-200:])
    return len(match.group()) if match else 0


def _offers(buffer: Buffer, offset: int, expected: Expected) -> Iterator[_Offer]:
    statement = buffer.block_at(offset)
    block = Definition(buffer, statement) if statement else None
    if expected.is_in_rows:
        for symbol, tile in (block.inner("tile") if block else {}).items():
            yield _Offer(symbol, Kind.Constant, quotation(tile))
        yield from (_Offer(cell, Kind.Value, glossary.cell_meaning(cell)) for cell in words.CELLS)
        return
    for name, found in _names(buffer, block, expected).items():
        yield _Offer(words.name_text(name), Kind.Reference, quotation(found) if found else None)
    for word in _VOCABULARIES.get(expected.word or "", ()):
        yield _Offer(word, Kind.EnumMember, glossary.WORDS.get(expected.word or "", {}).get(word))
    yield from (_Offer(k, Kind.Keyword, glossary.KEYWORDS.get(k)) for k in expected.keywords)


def _names(
    buffer: Buffer, block: Definition | None, expected: Expected
) -> Mapping[str, Definition | None]:
    if expected.word != "name" or not expected.begun:
        return {}
    kinds = [token.type for token in expected.begun]
    keyword = next((t.type for t in reversed(expected.begun) if t.type == t.upper()), "")
    if keyword == "IMPORT":
        return _importable(buffer, block)
    if keyword in ("PLACE", "MARK") and kinds[-1] == "COLON":
        return _shipped(buffer) if keyword == "MARK" else names.placeable(buffer)
    if block is None:
        return {}
    if keyword == "WITH" and kinds[-1] == "EQUAL":
        return names.designs_of_part(block, text_of(expected.begun[-2]))
    wanted = "design" if kinds[-2:] == ["COLON", "DESIGN"] else _WANTED_AFTER.get(keyword)
    return block.inner(wanted) if wanted else {}


def _importable(buffer: Buffer, block: Definition | None) -> Mapping[str, Definition | None]:
    is_import = block is not None and block.statement.kind == "import"
    path = names.origin_of(buffer, block.statement) if block and is_import else None
    return names.exported(buffer, path) if isinstance(path, Path) else _shipped(buffer)


def _shipped(buffer: Buffer) -> dict[str, Definition]:
    paths = dict.fromkeys(library_index().values())
    return {name: found for path in paths for name, found in names.exported(buffer, path).items()}
