"""Where the `yardspec` command starts."""

import sys


def main() -> None:
    try:
        from yardspec.cli.signals import treat_endings_as_interrupts

        treat_endings_as_interrupts()

        from yardspec.cli import app

        app.main()
    except KeyboardInterrupt:
        # Ctrl-C while we were still loading. 3 is `ExitCode.MISSING`, which may not be loaded.
        sys.exit(3)


if __name__ == "__main__":
    main()
