"""Packing a page's scripts, styles and data into one file."""

import base64
import hashlib
import json
import re
import zlib
from html import escape
from pathlib import Path
from string import Template

from yardspec.support.text import printable

WEB = Path(__file__).parent / "web"
_MOST_PLAIN_BYTES = 500_000
_IMPORT = re.compile(r'^import (?:(\w+)|\{[^}]*\}) from "(\.[^"]+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)
_FILLING_BODY = '<div id="page"></div>'
_FILLING_STYLE = "body { margin: 0; } #page { height: 100vh; height: 100dvh; }"


def page(
    title: str,
    entry: str | Path,
    data: object,
    body: str = _FILLING_BODY,
    style: str = _FILLING_STYLE,
    is_served: bool = False,
) -> str:
    """A page that may run the module `entry` of `web/`, and no other script.

    One that `is_served` may ask its own server, and no other may ask anybody.
    """
    script = bundle(WEB / entry)
    return Template((WEB / "page.html").read_text(encoding="utf-8")).substitute(
        title=escape(printable(title)),
        connections="self" if is_served else "none",
        style=style,
        body=body,
        data=_packed(data),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def bundle(entry: Path) -> str:
    """One script of a module and all that it imports, since a file: page cannot load modules.

    They come to share one scope, so their top-level names must differ and imports cannot rename.
    `import NAME from "./file.css"` gives the text of any file.
    """
    pieces: list[str] = []
    seen: set[Path] = set()

    def add(module: Path) -> None:
        seen.add(module)
        source = module.read_text(encoding="utf-8")
        for name, relative in _IMPORT.findall(source):
            imported = (module.parent / relative).resolve()
            if name:
                pieces.append(f"const {name} = {_inert(imported.read_text(encoding='utf-8'))};")
            elif imported not in seen:
                add(imported)
        pieces.append(_EXPORT.sub("", _IMPORT.sub("", source)))

    add(entry.resolve())
    return "\n".join(pieces)


def _packed(data: object) -> str:
    """If the JSON is large, a string of it deflated."""
    text = _inert(data)
    if len(text) > _MOST_PLAIN_BYTES:
        return json.dumps(base64.b64encode(zlib.compress(text.encode())).decode())
    return text


def _inert(data: object) -> str:
    """JSON that nothing in it can break out of."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
