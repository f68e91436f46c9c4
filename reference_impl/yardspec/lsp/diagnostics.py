"""The mistakes and warnings of `yardspec check`, as ranges of the unsaved text, and their fixes."""

import re
from collections.abc import Iterator
from pathlib import Path

from lsprotocol import types

from yardspec.formats.document import Document, Format
from yardspec.formats.loading import format_of, read_document
from yardspec.formats.mistakes import each_mistake
from yardspec.formats.yard.grid import HOLE
from yardspec.formats.yard.reader import read_yard
from yardspec.lint.checking import warnings_of
from yardspec.lsp import names
from yardspec.lsp.buffer import Buffer
from yardspec.support.errors import InputError, Place
from yardspec.support.text import printable

_SOURCE = "yardspec"
_MARKED = re.compile(r'"[^"\n]*"|\(\s*\d+\s*,\s*\d+\s*\)|[^\s(){},:="]+|\S?')
_GUESS = re.compile(r"`([^`]+)`; did you mean `([\w-]+)`\?\Z")


def read(buffer: Buffer) -> Document | list[types.Diagnostic]:
    """What the text holds, or else what keeps `check` from reading it."""
    try:
        return read_document(buffer.text, buffer.name)
    except InputError as error:
        refusals = [_mistake(buffer, mistake) for mistake in each_mistake(error)]
    if HOLE not in buffer.text or format_of(buffer.text) is not Format.YARD:
        return refusals
    try:
        is_sketch = bool(read_yard(buffer.text, buffer.name, holes={}).items)
    except InputError as error:
        return [_mistake(buffer, mistake) for mistake in each_mistake(error)]
    # A sketch is meant to have holes, so that it has them is only news.
    for refusal in refusals if is_sketch else ():
        refusal.severity = types.DiagnosticSeverity.Information
    return refusals


def warnings(buffer: Buffer, document: Document) -> list[types.Diagnostic]:
    return [
        types.Diagnostic(
            _range(buffer, finding.place),
            printable(finding.message),
            types.DiagnosticSeverity.Warning,
            code=finding.kind,
            source=_SOURCE,
        )
        for finding in warnings_of(document)
    ]


def fixes(buffer: Buffer, diagnostics: list[types.Diagnostic]) -> Iterator[types.CodeAction]:
    """For each "did you mean", while the word that it is about still stands there."""
    for diagnostic in diagnostics:
        guess = _GUESS.search(str(diagnostic.message))
        start, end = buffer.offset(diagnostic.range.start), buffer.offset(diagnostic.range.end)
        if guess and buffer.text[start:end] == guess.group(1):
            edit = types.TextEdit(diagnostic.range, guess.group(2))
            yield types.CodeAction(
                f"Change to {guess.group(2)}",
                types.CodeActionKind.QuickFix,
                [diagnostic],
                is_preferred=True,
                edit=types.WorkspaceEdit(changes={buffer.uri: [edit]}),
            )


def _mistake(buffer: Buffer, mistake: InputError) -> types.Diagnostic:
    place = mistake.place or Place(buffer.name)
    diagnostic = types.Diagnostic(
        _range(buffer, place),
        printable(mistake.cause),
        types.DiagnosticSeverity.Error,
        source=_SOURCE,
    )
    if place.file != buffer.name:
        diagnostic.range = _range_of_import(buffer, Path(place.file))
        diagnostic.message = printable(f"{place}: {mistake.cause}")
        if other := names.opened(buffer, Path(place.file)):
            there = types.Location(other.uri, _range(other, place))
            diagnostic.related_information = [
                types.DiagnosticRelatedInformation(there, printable(mistake.cause))
            ]
    return diagnostic


def _range(buffer: Buffer, place: Place) -> types.Range:
    """A place is a point. What is underlined is the word, string or position that starts there."""
    start = buffer.offset_of(place)
    marked = _MARKED.match(buffer.text, start)
    return buffer.range(start, marked.end() if marked else start)


def _range_of_import(buffer: Buffer, path: Path) -> types.Range:
    """The import of that file or, if it is imported indirectly, the first of any file."""
    imports = [s for s in buffer.statements if s.kind == "import" and names.origin_of(buffer, s)]
    imports.sort(key=lambda statement: names.origin_of(buffer, statement) != path)
    return buffer.range(imports[0].start, imports[0].end) if imports else buffer.range(0, 0)
