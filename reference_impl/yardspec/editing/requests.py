"""What the page may ask, and the answers. Both are JSON."""

from collections.abc import Callable

from yardspec.draw.pages.reel import Data
from yardspec.editing import views
from yardspec.editing.changes import changed
from yardspec.editing.merging import merged
from yardspec.editing.saving import File, Snapshot
from yardspec.formats.decoding import tidy
from yardspec.formats.json_format.values import Value
from yardspec.formats.yard.formatter import format_yard
from yardspec.support import footprint
from yardspec.support.files import stamp


class Requests:
    def __init__(self, file: File) -> None:
        self._file = file
        self._name = file.name
        self._imports: tuple[str, ...] = ()
        self.answers: dict[str, Callable[[Value], Data]] = {
            "file": self._look,
            "save": self._save,
            "merge": self._merge,
            "view": self._view,
            "change": self._change,
            "parts": lambda ask: views.parts(_text(ask), self._name, ask["number"].number()),
            "warnings": lambda ask: views.warnings(_text(ask), self._name),
            "run": self._run,
            "format": lambda ask: {"text": format_yard(_text(ask), self._name)},
        }

    def job(self, ask: Value) -> Data:
        """The fields of a `Job`."""
        flags = {flag: bool(ask.optional(flag, _data)) for flag in ("minimise", "keep")}
        numbers = {key: ask[key].number() for key in ("number", "seconds")}
        return {"name": self._name, "text": _text(ask), **flags, **numbers}

    def _look(self, ask: Value) -> Data:
        """The page asks all the time, so the file is read only if its stamp has changed."""
        stamps = [stamp(path) for path in (self._name, *self._imports)]
        answer: Data = {"stamp": str(stamps)}
        if answer["stamp"] != ask.optional("stamp", Value.text):
            answer["file"] = _as_data(self._file.read())
        return answer

    def _save(self, ask: Value) -> Data:
        return _as_data(self._file.save(_text(ask), ask.optional("version", Value.text)))

    def _merge(self, ask: Value) -> Data:
        text, has_clash = merged(*(_text(ask, key) for key in ("base", "text", "theirs")))
        return {"text": text, "hasClash": has_clash}

    def _view(self, ask: Value) -> Data:
        return self._view_of(_text(ask), ask["number"].number(), ask.optional("design", Value.text))

    def _view_of(self, text: str, number: int, design: str | None) -> Data:
        with footprint.recording() as read:
            view = views.view(text, self._name, number, design)
        # None is forgotten, since another tab may hold a text that imports it.
        self._imports = tuple(dict.fromkeys((*self._imports, *read.imports)))
        return view

    def _change(self, ask: Value) -> Data:
        number, design = ask["number"].number(), ask.optional("design", Value.text)
        text, design = changed(_text(ask), self._name, number, design, ask["change"])
        return {"text": text, "view": self._view_of(text, number, design)}

    def _run(self, ask: Value) -> Data:
        scenario = ask.optional("scenario", Value.text)
        return views.run(_text(ask), self._name, ask["number"].number(), scenario)


def _text(ask: Value, key: str = "text") -> str:
    """A browser's string may hold half of a character, which no file can."""
    return tidy(ask[key].text().encode("utf-8", "replace").decode())


def _data(value: Value) -> object:
    return value.data


def _as_data(snapshot: Snapshot) -> Data:
    return {"text": snapshot.saved.text, "version": snapshot.version}
