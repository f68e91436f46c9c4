"""The requests that we answer, on standard input and output."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from yardspec import __version__
from yardspec.formats.document import Document, Format
from yardspec.formats.loading import format_of
from yardspec.formats.yard.formatter import format_yard
from yardspec.lsp import diagnostics, pointing
from yardspec.lsp.buffer import Buffer
from yardspec.lsp.completion import completions
from yardspec.lsp.symbols import symbols
from yardspec.support.errors import InputError

_PAUSE_SECONDS = 0.1
"""A text is checked once the typing has paused for this long."""
_PATIENCE_SECONDS = 2.0
"""Mended mistakes are cleared after this long, even if the warnings are not ready."""


class _Server(LanguageServer):
    def __init__(self) -> None:
        # Whole texts, since pygls would misplace a small change after a form feed or U+2028.
        super().__init__("yardspec", __version__, types.TextDocumentSyncKind.Full)
        self.was_shut_down = False
        self.buffers: dict[str, Buffer] = {}
        self._checks: dict[str, asyncio.Task[None]] = {}
        # Warnings may take a long run to find, and must not hold up the next text's mistakes.
        self._reader, self._warner = ThreadPoolExecutor(1), ThreadPoolExecutor(1)

    def take(self, uri: str) -> None:
        text = self.workspace.get_text_document(uri).source
        name = (to_fs_path(uri) if uri.startswith("file:") else None) or "untitled"
        self.buffers[uri] = Buffer(text, name, uri, self.workspace.position_codec)
        self.check(uri)

    def drop(self, uri: str) -> None:
        if self.buffers.pop(uri, None):
            self._checks.pop(uri).cancel()
            self.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    def buffer(self, document: types.TextDocumentIdentifier) -> Buffer:
        """One that is not open counts as empty."""
        codec = self.workspace.position_codec
        return self.buffers.get(document.uri) or Buffer("", "", document.uri, codec)

    def check(self, uri: str) -> None:
        if uri in self._checks:
            self._checks[uri].cancel()
        self._checks[uri] = asyncio.create_task(self._check(self.buffers[uri]))

    async def _check(self, buffer: Buffer) -> None:
        await asyncio.sleep(_PAUSE_SECONDS)
        loop = asyncio.get_running_loop()
        found = await loop.run_in_executor(self._reader, diagnostics.read, buffer)
        if isinstance(found, Document):
            clearing = loop.call_later(_PATIENCE_SECONDS, self._publish, buffer, [])
            try:
                found = await loop.run_in_executor(
                    self._warner, diagnostics.warnings, buffer, found
                )
            finally:
                clearing.cancel()
        self._publish(buffer, found)

    def _publish(self, buffer: Buffer, found: list[types.Diagnostic]) -> None:
        version = self.workspace.get_text_document(buffer.uri).version
        self.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(buffer.uri, found, version)
        )


_server = _Server()


def serve() -> bool:
    """Until the editor leaves. Gives whether it first asked us to shut down, as it should."""
    _server.start_io()
    return _server.was_shut_down


@_server.feature(types.SHUTDOWN)
def _shut_down(_: None) -> None:
    _server.was_shut_down = True


@_server.feature(types.TEXT_DOCUMENT_DID_OPEN)
def _opened(params: types.DidOpenTextDocumentParams) -> None:
    _server.take(params.text_document.uri)


@_server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
def _changed(params: types.DidChangeTextDocumentParams) -> None:
    _server.take(params.text_document.uri)


@_server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
def _closed(params: types.DidCloseTextDocumentParams) -> None:
    _server.drop(params.text_document.uri)


@_server.feature(types.TEXT_DOCUMENT_DID_SAVE)
@_server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
def _saved(_: types.DidSaveTextDocumentParams | types.DidChangeWatchedFilesParams) -> None:
    """Any open text may import the file that was saved."""
    for uri in _server.buffers:
        _server.check(uri)


@_server.feature(types.TEXT_DOCUMENT_HOVER)
def _hover(params: types.HoverParams) -> types.Hover | None:
    buffer = _server.buffer(params.text_document)
    return pointing.hover(buffer, buffer.offset(params.position))


@_server.feature(types.TEXT_DOCUMENT_DEFINITION)
def _definition(params: types.DefinitionParams) -> types.Location | None:
    buffer = _server.buffer(params.text_document)
    return pointing.definition(buffer, buffer.offset(params.position))


@_server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=["("]))
def _completion(params: types.CompletionParams) -> list[types.CompletionItem]:
    buffer = _server.buffer(params.text_document)
    return completions(buffer, buffer.offset(params.position))


@_server.feature(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
def _symbols(params: types.DocumentSymbolParams) -> list[types.DocumentSymbol]:
    buffer = _server.buffer(params.text_document)
    return symbols(buffer, buffer.statements)


@_server.feature(types.TEXT_DOCUMENT_CODE_ACTION)
def _fixes(params: types.CodeActionParams) -> list[types.CodeAction]:
    buffer = _server.buffer(params.text_document)
    return list(diagnostics.fixes(buffer, list(params.context.diagnostics)))


@_server.feature(types.TEXT_DOCUMENT_FORMATTING)
def _formatting(params: types.DocumentFormattingParams) -> list[types.TextEdit]:
    """A text with a mistake is left alone. Its diagnostics say why."""
    buffer = _server.buffer(params.text_document)
    try:
        is_yard = format_of(buffer.text) is Format.YARD
        text = format_yard(buffer.text, buffer.name) if is_yard else buffer.text
    except InputError:
        return []
    if text == buffer.text:
        return []
    if "\r\n" in _server.workspace.get_text_document(buffer.uri).source:
        text = text.replace("\n", "\r\n")
    return [types.TextEdit(buffer.range(0, len(buffer.text)), text)]
