"""The outline of a file, for an editor's list of symbols."""

from lsprotocol import types
from lsprotocol.types import SymbolKind

from yardspec.formats.yard.outline import Statement
from yardspec.lsp.buffer import Buffer
from yardspec.lsp.names import Definition
from yardspec.support.text import printable

_KINDS = {
    "level": SymbolKind.Module,
    "gadget": SymbolKind.Class,
    "port": SymbolKind.Field,
    "place": SymbolKind.Object,
    "design": SymbolKind.Struct,
    "scenario": SymbolKind.Event,
    "assume": SymbolKind.Boolean,
    "claim": SymbolKind.Function,
}


def symbols(buffer: Buffer, statements: list[Statement]) -> list[types.DocumentSymbol]:
    return [
        types.DocumentSymbol(
            # Editors refuse a symbol whose name is blank.
            printable((statement.name or "").strip()) or '""',
            _KINDS[statement.kind],
            buffer.range(statement.start, statement.end),
            Definition(buffer, statement).location.range,
            detail=statement.tokens[0].lower(),
            children=symbols(buffer, statement.inner),
        )
        for statement in statements
        if statement.kind in _KINDS
    ]
