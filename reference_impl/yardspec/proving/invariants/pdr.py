"""Invariant search by ABC's PDR. Nothing that it says is believed until z3 has checked it."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from yardspec.engines.circuit.gates import Bit, negate
from yardspec.proving.circuit.aiger import to_aiger
from yardspec.proving.circuit.system import Clause, System
from yardspec.support.workers import die_with_parent


class AbcError(RuntimeError):
    """ABC is missing, died, or gave no answer that we can read."""


def abc_program() -> str:
    """$YARDSPEC_ABC, else the one in the pyosys wheel, else one on PATH."""
    if chosen := os.environ.get("YARDSPEC_ABC"):
        candidates = [chosen]
    else:
        wheel = importlib.util.find_spec("pyosys")
        folders = (wheel.submodule_search_locations if wheel else None) or []
        candidates = [str(Path(folder, "yosys-abc")) for folder in folders]
        candidates += ["yosys-abc", "berkeley-abc", "abc"]
    for candidate in candidates:
        if found := shutil.which(candidate):
            return str(Path(found).absolute())
    if chosen:
        fault = "is no program that can be run" if os.path.lexists(chosen) else "does not exist"
        raise AbcError(f"ABC was not found: YARDSPEC_ABC names {chosen}, which {fault}")
    raise AbcError("ABC was not found: install pyosys, or set YARDSPEC_ABC")


def find_invariant(
    system: System, folder: Path, options: str = "", seconds: float | None = None
) -> list[Clause] | None:
    """Clauses that are said to exclude the goal, or None if it is said to be reachable.

    Raises `TimeoutError` or `AbcError`. `folder` is for scratch files.
    """
    aiger = to_aiger(system)
    (folder / "system.aig").write_bytes(aiger.data)
    answer = folder / "invariant.pla"
    answer.unlink(missing_ok=True)
    # No optimisation that merges or drops latches: the invariant must fit our own circuit.
    script = f"read_aiger system.aig; dc2; pdr {options} -d -I {answer.name}"
    program = abc_program()
    try:
        finished = subprocess.run(
            [program, "-s", "-c", script],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=seconds,
            check=False,
            preexec_fn=die_with_parent if sys.platform == "linux" else None,
        )
    except subprocess.TimeoutExpired as error:
        raise TimeoutError from error
    except OSError as error:
        raise AbcError(f"ABC at {program} could not be started: {error.strerror}") from error
    if "was asserted in frame" in finished.stdout:
        return None
    if "Property proved" not in finished.stdout or not answer.exists():
        raise AbcError(f"ABC at {program} ended with code {finished.returncode} and no answer")
    return _read_invariant(answer.read_text(errors="replace"), aiger.latches)


def _read_invariant(pla: str, latches: tuple[Bit, ...]) -> list[Clause]:
    """Each row of the table is a set of states that cannot be reached."""
    names = re.search(r"^\.ilb(.*)$", pla, re.MULTILINE)
    columns = [int(number) for number in re.findall(r"\d+", names[1] if names else "")]
    clauses = []
    for row in re.findall(r"^([-01]+) 1$", pla, re.MULTILINE):
        if len(row) != len(columns) or max(columns) > len(latches):
            raise AbcError("ABC wrote an invariant that does not fit the circuit")
        values = dict(zip(columns, row, strict=True))
        # States in which the constraint has failed are of no interest.
        if values.pop(len(latches), "-") != "1":
            clauses.append(
                tuple(
                    negate(latches[column]) if value == "1" else latches[column]
                    for column, value in values.items()
                    if value != "-"
                )
            )
    return clauses
