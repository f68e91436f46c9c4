"""Reporting several mistakes at once, and guessing what was meant."""

from collections.abc import Iterable, Sequence
from itertools import islice

from yardspec.support.errors import InputError

_LONGEST_QUOTE = 40
_MOST_LISTED = 12
_MOST_COMPARED = 1_000


class ManyInputError(InputError):
    """All the mistakes of a file. Its own cause and place are those of the first."""

    def __init__(self, errors: Sequence[InputError]) -> None:
        super().__init__(errors[0].cause, errors[0].place)
        self.errors = tuple(errors)
        self.args = (self.errors,)

    def __str__(self) -> str:
        return "\n".join(map(str, self.errors))


def each_mistake(error: InputError) -> tuple[InputError, ...]:
    return error.errors if isinstance(error, ManyInputError) else (error,)


def shown(text: str) -> str:
    """A user's word, marked off and cut to a length that fits in a message."""
    return f"`{text}`" if len(text) <= _LONGEST_QUOTE else f"`{text[:_LONGEST_QUOTE]}…`"


def either(choices: Sequence[str]) -> str:
    return " or ".join(filter(None, (", ".join(choices[:-1]), choices[-1])))


def closest(word: str, known: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    by_folded = {name[:_LONGEST_QUOTE].lower(): name for name in islice(known, _MOST_COMPARED)}
    matches = get_close_matches(word[:_LONGEST_QUOTE].lower(), by_folded, n=1, cutoff=0.65)
    return by_folded[matches[0]] if matches else None


def unknown(what: str, word: str, known: Iterable[str]) -> str:
    """The cause for a word that is none of the `known` ones."""
    names = list(islice(known, _MOST_COMPARED))
    cause = f"unknown {what} {shown(word)}"
    if guess := closest(word, names):
        return f"{cause}; did you mean {shown(guess)}?"
    if 0 < len(names) <= _MOST_LISTED:
        return f"{cause}; expected {either([shown(name) for name in names])}"
    return cause
