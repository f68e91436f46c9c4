"""Reading a whole `.yard` file: its imports, then its gadgets in the order that they need."""

import os
import re
from functools import cache
from graphlib import CycleError, TopologicalSorter
from importlib.resources import files
from pathlib import Path
from threading import RLock

from lark import Token

from yardspec.formats.decoding import read_text
from yardspec.formats.document import Document
from yardspec.formats.mistakes import each_mistake, shown, unknown
from yardspec.formats.yard.gadgets import read_gadget
from yardspec.formats.yard.levels import read_level
from yardspec.formats.yard.parser import parse
from yardspec.formats.yard.source import Node, Source, pieces
from yardspec.model import Gadget, Position
from yardspec.support import limits
from yardspec.support.errors import InputError, Place
from yardspec.support.footprint import note_import

_GADGET_HEADING = re.compile(r"^gadget (\w+)", re.MULTILINE)


def read_yard(
    text: str, name: str, holes: dict[int, frozenset[Position]] | None = None
) -> Document:
    """With `holes`, the gadgets are read as sketches: see `Source.holes`."""
    file = _File(text, name, _Imports(name))
    file.source.holes = holes
    return file.read()


@cache
def library_index() -> dict[str, Path]:
    """The file of each shipped gadget. Found without parsing, so an import reads only its own."""
    folder = Path(str(files("yardspec.spec").joinpath("gadgets")))
    return {
        name: path
        for path in sorted(folder.glob("*.yard"))
        for name in _GADGET_HEADING.findall(read_text(path))
    }


def library_gadget(name: str) -> Gadget:
    index = library_index()
    if name not in index:
        raise InputError(unknown("shipped gadget", name, index))
    with _LIBRARY_LOCK:
        return _LIBRARY.gadgets_of(index[name])[name]


class _Imports:
    """The files that one file imports, directly or not. Each is read once."""

    def __init__(self, *importers: str) -> None:
        self._read: dict[str, dict[str, Gadget] | InputError] = {}
        self._reading = {_identity(name): name for name in importers}

    def gadgets_of(self, path: Path) -> dict[str, Gadget]:
        key = _identity(str(path))
        if key in self._reading:
            cycle = [*self._reading.values(), str(path)][list(self._reading).index(key) :]
            raise InputError(f"the imports form a cycle: {' → '.join(cycle)}")
        if key not in self._read:
            limits.IMPORT_DEPTH.check(len(self._reading))
            limits.IMPORTED_FILES.check(len(self._read) + 1)
            self._reading[key] = str(path)
            try:
                self._read[key] = self._read_file(path)
            except InputError as error:
                self._read[key] = error
            finally:
                del self._reading[key]
        if isinstance(found := self._read[key], InputError):
            raise found
        return found

    def _read_file(self, path: Path) -> dict[str, Gadget]:
        note_import(path)
        # A pipe or a device could keep us waiting for ever.
        if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises for some names)
            raise InputError(f"cannot import from {shown(str(path))}: no such file")
        file = _File(read_text(path), str(path), self)
        file.read()
        return file.exported


def _identity(name: str) -> str:
    try:
        return os.path.realpath(name)
    except (OSError, ValueError):
        return name


_LIBRARY = _Imports()
# Two threads reading one file would look like a cycle.
_LIBRARY_LOCK = RLock()


class _File:
    def __init__(self, text: str, name: str, imports: _Imports) -> None:
        limits.LINES.check(text.count("\n"), Place(name))
        self.source = Source(text, name)
        self.imports = imports
        self.scope: dict[str, Gadget | None] = {}
        self.exported: dict[str, Gadget] = {}
        self.unplaced: dict[str, Token] = {}

    def read(self) -> Document:
        source = self.source
        blocks: list[Node] = pieces(parse(source))
        for block in blocks:
            if block.data == "import":
                self._import(block)
        gadgets = self._gadgets([block for block in blocks if block.data == "gadget"])
        for block in blocks:
            item = read_level(source, block) if block.data == "level" else gadgets.get(id(block))
            if item:
                source.document.items.append(item)
        if source.mistake_count:
            raise source.error()
        for name, token in self.unplaced.items():
            source.document.unused.append((f"{shown(name)} is never placed", source.place(token)))
        return source.document

    def _import(self, node: Node) -> None:
        *entries, origin = pieces(node)
        for entry in entries:
            name, alias = pieces(entry)
            gadget = None
            try:
                gadget = self._imported(self.source.text_of(name), origin)
            except InputError as error:
                for mistake in each_mistake(error):
                    place = mistake.place or self.source.place(origin or name)
                    self.source.add(InputError(mistake.cause, place))
            if (local := self._declare(alias or name)) is not None:
                self.scope[local] = gadget
                self.unplaced[local] = alias or name

    def _imported(self, name: str, origin: Token | None) -> Gadget:
        if origin is None:
            return library_gadget(name)
        path = Path(self.source.document.name).parent / self.source.text_of(origin)
        gadgets = self.imports.gadgets_of(path)
        if name not in gadgets:
            raise InputError(unknown("gadget", name, gadgets))
        return gadgets[name]

    def _declare(self, token: Token) -> str | None:
        name = self.source.text_of(token)
        if name in self.scope:
            self.source.complain(token, f"duplicate gadget: {shown(name)} is already defined")
            return None
        self.scope[name] = None
        return name

    def _gadgets(self, nodes: list[Node]) -> dict[int, Gadget]:
        """Those that are not private, by the identity of their nodes."""
        definitions: dict[str, Node] = {}
        for node in nodes:
            private, name, alias, *_ = pieces(node)
            if (local := self._declare(alias or name)) is not None:
                definitions[local] = node
                if private:
                    self.unplaced[local] = name
        public = {}
        for local in self._parts_first(definitions):
            node = definitions[local]
            gadget = self.scope[local] = read_gadget(self.source, node, self.scope)
            if gadget and not pieces(node)[0]:
                public[id(node)] = self.exported[local] = gadget
        return public

    def _parts_first(self, definitions: dict[str, Node]) -> list[str]:
        placed = {
            local: {
                self.source.text_of(pieces(statement)[1]): pieces(statement)[1]
                for statement in pieces(node)[3:]
                if statement.data == "place"
            }
            for local, node in definitions.items()
        }
        for names in placed.values():
            for name in names:
                self.unplaced.pop(name, None)
        try:
            return [name for name in TopologicalSorter(placed).static_order() if name in placed]
        except CycleError as error:
            cycle = error.args[1][::-1]
            chain = " places ".join(map(shown, cycle if len(cycle) < 9 else [*cycle[:7], "…"]))
            self.source.complain(placed[cycle[0]][cycle[1]], f"the parts form a cycle: {chain}")
            return list(definitions)
