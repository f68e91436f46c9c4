"""Run one of the engines as a command: python -m tests.conformance.serve_fault NAME [--trace]"""

import sys

from tests.conformance.faults import LISTED
from tests.conformance.more_faults import UNLISTED
from tests.conformance.outside_engine import Engine

ENGINES = {"sound": Engine, **LISTED, **UNLISTED}


def command(name, *flags):
    """It works from any folder."""
    root = __file__.rpartition("tests")[0]
    boot = f"import sys; sys.path.insert(0, {root!r}); import {__spec__.name} as m; m.main()"
    return [sys.executable, "-S", "-c", boot, name, *flags]


def main():
    ENGINES[sys.argv[1]].serve(trace="--trace" in sys.argv)


if __name__ == "__main__":
    main()
