"""Any text as plain ASCII that LaTeX prints and never obeys, with no package or font to install."""

import unicodedata

_PLAIN = frozenset(" .,:;()[]+=/*@!?")
_SIGNS = {
    "×": "times", "·": "cdot", "∈": "in", "∉": "notin", "∨": "vee", "∧": "wedge", "¬": "neg",
    "…": "ldots", "≤": "leq", "≥": "geq", "≠": "neq", "→": "rightarrow", "←": "leftarrow",
    "λ": "lambda", "Λ": "Lambda",
}  # fmt: skip
_LETTERS = {
    "ß": r"\ss", "æ": r"\ae", "Æ": r"\AE", "œ": r"\oe", "Œ": r"\OE", "ø": r"\o", "Ø": r"\O",
    "ł": r"\l", "Ł": r"\L", "ı": r"\i", "–": "--", "—": "---", "‘": "`", "’": "'", "“": "``",
    "”": "''", "-": "-", "'": "'",
}  # fmt: skip
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0327": "c",
}  # fmt: skip
_GREEK = frozenset("αβγδεζηθικμνξπρστυφχψωΓΔΘΞΠΣΥΦΨΩ")


def tex_text(text: str) -> str:
    """A character that LaTeX's own fonts lack is written as its code point."""
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _character(character: str) -> str:
    base, *accents = list(unicodedata.normalize("NFD", character))
    if character in _PLAIN or (character.isascii() and character.isalnum()):
        return character
    if character in _LETTERS:
        # The kern keeps two of them from joining into a dash or a quotation mark.
        return rf"{{{_LETTERS[character]}\kern0pt}}"
    if character.isascii():
        # Only the typewriter font has all of ASCII in its places, whatever the encoding.
        return rf"{{\ttfamily\mdseries\char{ord(character)}}}"
    if character in _SIGNS:
        return f"$\\{_SIGNS[character]}$"
    if character in _GREEK:
        name = unicodedata.name(character).split()[-1]
        return f"$\\{name.lower() if character.islower() else name.capitalize()}$"
    if base.isascii() and base.isalpha() and len(accents) == 1 and accents[0] in _ACCENTS:
        return f"\\{_ACCENTS[accents[0]]}{{{base}}}"
    return f"[U+{ord(character):04X}]"
