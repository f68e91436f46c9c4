"""`yardspec check`"""

import sys
from collections import Counter
from typing import Annotated

import typer

from yardspec.cli.options import AsJson, Files
from yardspec.cli.output import ExitCode, finish, print_json, progress
from yardspec.support.text import plural, printable


def check(
    files: Files,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 on a warning.")] = False,
    as_json: AsJson = False,
) -> None:
    """Report all the mistakes in files, and what else their writer would want to know."""
    from yardspec.lint import checking

    answers = []
    for file in files:
        with progress() as status:
            status(f"checking {file}")
            findings = checking.check(file)
        for found in findings:
            if as_json:
                place = {key: getattr(found.place, key) for key in ("file", "line", "column")}
                print_json(
                    place
                    | {"severity": found.severity, "kind": found.kind, "message": found.message}
                )
            else:
                print(found, file=sys.stderr)
        counts = Counter(found.severity for found in findings)
        if not as_json:
            summary = ", ".join(plural(count, severity) for severity, count in counts.items())
            print(printable(f"{file}: {summary or 'ok'}"), flush=True)
        if counts["error"]:
            answers.append(ExitCode.BAD_INPUT)
        elif counts["warning"] and strict:
            answers.append(ExitCode.NO)
    finish(answers)
