"""`yardspec convert`"""

import os
from typing import Annotated

import typer

from yardspec.cli.destinations import check_destinations
from yardspec.cli.options import File, RulesOverride
from yardspec.cli.output import note
from yardspec.formats.document import Format
from yardspec.support.errors import InputError

_BY_SUFFIX = {".yard": Format.YARD, ".json": Format.JSON}


def convert(
    file: File,
    to: Annotated[
        Format | None,
        typer.Option(
            "--to", case_sensitive=False, help="The format to write; by default, that of OUT."
        ),
    ] = None,
    out: Annotated[
        str | None, typer.Option("--output", "-o", metavar="OUT", help="Write to this file.")
    ] = None,
    rules: RulesOverride = None,
) -> None:
    """Print levels and gadgets as .yard, as the game's codes or as JSON."""
    from yardspec.formats.loading import load
    from yardspec.lint import conversion
    from yardspec.support.files import write_atomically

    to = to or _BY_SUFFIX.get(os.path.splitext(out or "")[1].lower())  # noqa: PTH122
    if to is None:
        raise InputError("give --to yard, code or json, or an OUT that ends in .yard or .json")
    out = None if out == "-" else out
    check_destinations(out, reading=[file])
    converted = conversion.convert(load(file), to, rules)
    if out is None:
        print(converted.text, end="")
    else:
        write_atomically(out, converted.text)
    for warning in converted.warnings:
        note(f"warning: {warning}")
