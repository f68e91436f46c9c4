"""The error that bad input raises, and the warning that doubtful input gets."""

from dataclasses import dataclass

from yardspec.support.text import printable

_EXCERPT_WIDTH = 100


@dataclass(frozen=True)
class Place:
    """A place in a user's file. Lines and columns count from 1."""

    file: str
    line: int | None = None
    column: int | None = None
    text: str | None = None

    def __str__(self) -> str:
        return ":".join(str(p) for p in (self.file, self.line, self.column) if p is not None)

    def excerpt(self) -> str:
        """The line with a pointer under the column, or nothing if either is unknown."""
        if self.text is None or self.column is None:
            return ""
        start = max(0, self.column - 1 - _EXCERPT_WIDTH // 2)
        if len(self.text) <= _EXCERPT_WIDTH:
            start = 0
        line = self.text.replace("\t", " ")
        before = printable(line[start : self.column - 1])
        return f"  {printable(line[start : start + _EXCERPT_WIDTH])}\n  {' ' * len(before)}^"


def warn(message: str) -> None:
    """Say how doubtful input was read. It goes to standard error unless logging is set up."""
    import logging

    logging.getLogger("yardspec").warning(printable(message))


class InputError(ValueError):
    """Something that a user gave us is wrong. Its text names the place and the cause."""

    def __init__(self, cause: str, place: Place | None = None) -> None:
        super().__init__(cause, place)
        self.cause = cause
        self.place = place

    def __str__(self) -> str:
        if self.place is None:
            return f"error: {printable(self.cause)}"
        heading = printable(f"{self.place}: error: {self.cause}")
        return f"{heading}\n{self.place.excerpt()}".rstrip("\n")
