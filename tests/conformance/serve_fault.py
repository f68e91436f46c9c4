"""Run one of the engines as a command: python -m tests.conformance.serve_fault NAME [--trace]

Several names, joined by `+`, give an engine with all those faults.
"""

import sys

from tests.conformance.culprits import FAULTS, mixture
from tests.conformance.outside_engine import Engine

ENGINES = {"sound": Engine, **FAULTS}


def command(name, *flags):
    """It works from any folder."""
    root = __file__.rpartition("tests")[0]
    boot = f"import sys; sys.path.insert(0, {root!r}); import {__spec__.name} as m; m.main()"
    return [sys.executable, "-S", "-c", boot, name, *flags]


def main():
    engine = ENGINES.get(sys.argv[1]) or mixture(*sys.argv[1].split("+"))
    engine.serve(trace="--trace" in sys.argv)


if __name__ == "__main__":
    main()
