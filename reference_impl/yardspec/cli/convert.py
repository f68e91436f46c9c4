"""`yardspec convert`"""

from typing import Annotated

import typer

from yardspec.cli.options import File, RulesOverride
from yardspec.cli.output import note
from yardspec.formats.document import Format


def convert(
    file: File,
    to: Annotated[Format, typer.Option("--to", case_sensitive=False, help="The format to write.")],
    out: Annotated[
        str | None, typer.Option("--output", "-o", metavar="OUT", help="Write to this file.")
    ] = None,
    rules: RulesOverride = None,
) -> None:
    """Print levels and gadgets as .yard, as the game's codes or as JSON."""
    from yardspec.formats.loading import load
    from yardspec.lint import conversion
    from yardspec.support.files import write_atomically

    converted = conversion.convert(load(file), to, rules)
    if out in (None, "-"):
        print(converted.text, end="")
    else:
        write_atomically(str(out), converted.text)
    for warning in converted.warnings:
        note(f"warning: {warning}")
