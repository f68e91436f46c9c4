"""Saving solutions in the text that their levels came in, so that its comments are kept."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from yardspec.formats.decoding import Saved, name_of, read_saved
from yardspec.formats.document import Document, Format
from yardspec.formats.loading import is_typed, load_document, read_document
from yardspec.formats.quoting import quoted
from yardspec.formats.yard.outline import end_of, outline
from yardspec.formats.yard.printer import to_yard
from yardspec.formats.yard.rewriting import rewritten
from yardspec.formats.yard.source import Source, pieces, start_of
from yardspec.model import Level
from yardspec.solving.results import SolveResult
from yardspec.support.errors import InputError, Place
from yardspec.support.files import write_atomically


@dataclass(frozen=True)
class Original:
    document: Document
    saved: Saved | None
    """Set for a `.yard` file."""

    @staticmethod
    def read(source: str) -> "Original":
        if is_typed(source):
            return Original(load_document(source), None)
        saved = read_saved(source)
        document = read_document(saved.text, name_of(source))
        return Original(document, saved if document.format is Format.YARD else None)

    @property
    def levels(self) -> dict[int, Level]:
        """By their numbers among the items."""
        return {n: item for n, item in enumerate(self.document.items) if isinstance(item, Level)}


def check_joinable(originals: Sequence[Original], output: str) -> None:
    """Refuse before the search files that cannot be saved as one, as their gadgets clash."""
    texts = [_moved(o.saved.text, o.document.name, output) for o in originals if o.saved]
    try:
        if len(texts) > 1:
            read_document("\n".join(texts), output)
    except InputError as error:
        cause = f"cannot write these files as one: {error.cause}; solve each by itself"
        raise InputError(cause, Place(output)) from None


def save_yard(originals: Sequence[Original], results: Sequence[SolveResult], output: str) -> None:
    """A level with no solution stays as it came. Further solutions follow their file's text."""
    remaining = iter(results)
    text = "\n".join(part for each in originals for part in _parts(each, remaining, output))
    saved = originals[0].saved if len(originals) == 1 else None
    write_atomically(output, saved.encode(text) if saved else text)


def _parts(original: Original, results: Iterator[SolveResult], output: str) -> Iterator[str]:
    solved = {number: next(results).levels for number in original.levels}
    if original.saved is None:
        yield to_yard([each for n, was in original.levels.items() for each in solved[n] or [was]])
        return
    name, firsts = original.document.name, {n: each[0] for n, each in solved.items() if each}
    text = _moved(rewritten(original.saved.text, name, firsts), name, output)
    yield text if text.endswith("\n") else f"{text}\n"
    if further := [level for each in solved.values() for level in each[1:]]:
        yield to_yard(further)


def _moved(text: str, name: str, output: str) -> str:
    """With its imports leading to the same files from the output's folder."""
    old, new = Path(name).parent.resolve(), Path(output).parent.resolve()
    if old == new:
        return text
    source = Source(text, name)
    for statement in reversed(outline(source)):
        if statement.kind == "import" and (origin := pieces(statement.node)[-1]) is not None:
            path = Path(os.path.relpath(old / source.text_of(origin), new)).as_posix()
            text = text[: start_of(origin)] + quoted(path) + text[end_of(origin) :]
    return text
