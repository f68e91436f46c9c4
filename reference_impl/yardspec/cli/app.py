"""The `yardspec` command."""

import io
import os
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from yardspec import __version__
from yardspec.cli.check import check
from yardspec.cli.convert import convert
from yardspec.cli.edit import edit
from yardspec.cli.fmt import fmt
from yardspec.cli.fuzz import fuzz
from yardspec.cli.layouts import layouts
from yardspec.cli.lsp import lsp
from yardspec.cli.output import ExitCode, note
from yardspec.cli.play import play
from yardspec.cli.prove import prove
from yardspec.cli.reduce import counter, read_back, reduce
from yardspec.cli.run import run
from yardspec.cli.serve import serve
from yardspec.cli.show import show
from yardspec.cli.solve import solve
from yardspec.cli.synth import synth
from yardspec.cli.test import run_suite
from yardspec.support import footprint
from yardspec.support.errors import InputError


class _Commands(TyperGroup):
    """Ends any command with one of our exit codes. Typer's own would read as an answer."""

    def invoke(self, ctx: Any) -> None:
        try:
            try:
                with footprint.recording():
                    super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except InputError as error:
            print(error, file=sys.stderr)
            sys.exit(ExitCode.BAD_INPUT)
        except KeyboardInterrupt:
            note("interrupted")
            sys.exit(ExitCode.MISSING)
        except OSError as error:
            # Output may be what failed, and Python would then complain again on its way out.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                sys.exit(ExitCode.MISSING)
            note(f"error: {error}")
            sys.exit(ExitCode.BAD_INPUT)


app = typer.Typer(
    cls=_Commands,
    help="The executable specification of the puzzle game Trainyard.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

# Every command's module is imported at start-up, so each imports its job only when it runs.
app.command()(run)
app.command()(prove)
app.command()(layouts)
app.command()(synth)
app.command()(solve)
app.command()(reduce)
app.command()(read_back)
app.command()(counter)
app.command("test")(run_suite)
app.command()(fuzz)
app.command()(serve)
app.command()(show)
app.command()(play)
app.command()(convert)
app.command()(check)
app.command()(fmt)
app.command()(edit)
app.command()(lsp)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"yardspec {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    pass


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # What we print is read back as UTF-8, whatever the system's code page.
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    app(prog_name="yardspec")
