"""Text in double quotes, as `.yard` files and lists of codes write it."""

import json
import re

from yardspec.formats.mistakes import shown
from yardspec.support.errors import InputError
from yardspec.support.text import printable

_ESCAPE = re.compile(r'\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})|(\\.?)')


def quoted(text: str) -> str:
    """JSON's escapes are used, and only for what would not survive in a file or a terminal."""
    written = json.dumps(text, ensure_ascii=False)
    if printable(written) == written:
        return written
    return "".join(c if printable(c) == c else f"\\u{ord(c):04x}" for c in written)


def unquoted(written: str) -> str:
    """Typographic quotes, as word processors put them in, hold their text with no escapes."""
    if "\\" not in written or not written.startswith('"'):
        return written[1:-1]
    for escape in _ESCAPE.finditer(written):
        if escape.group(1):
            raise InputError(f"unknown escape {shown(escape.group())}; write a backslash as `\\\\`")
    text: str = json.loads(written, strict=False)
    return text
