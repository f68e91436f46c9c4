"""The executable specification of the puzzle game Trainyard. docs/api.md describes these names."""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

__all__ = [
    "Board",
    "Bug",
    "Case",
    "CaseOutcome",
    "CaseResult",
    "Certificate",
    "ClaimResult",
    "ClaimStatus",
    "ClaimWarning",
    "Conversion",
    "Engine",
    "Finding",
    "Formula",
    "FuzzResult",
    "Gadget",
    "InputError",
    "Layouts",
    "Level",
    "Outcome",
    "Picture",
    "Rules",
    "RunResult",
    "ScenarioResult",
    "SolveResult",
    "SolveStatus",
    "SynthesisResult",
    "SynthesisStatus",
    "Verdict",
    "WarningKind",
    "assert_conforms",
    "cases",
    "certify",
    "check",
    "check_engine",
    "convert",
    "explain",
    "find_assignment",
    "find_bugs",
    "format_yard",
    "from_code",
    "fuzz",
    "load",
    "load_formula",
    "load_sketches",
    "loads",
    "picture",
    "prove",
    "read_assignment",
    "reduce",
    "run",
    "run_batch",
    "run_scenario",
    "save",
    "shipped_gadget",
    "shipped_gadgets",
    "solve",
    "solve_pack",
    "surviving_layouts",
    "synthesize",
    "to_code",
    "to_json",
    "to_yard",
    "trace",
]

# Each name is imported when it is first used, so that a command loads only its own job.
_HOMES = {
    "conformance.case": ("Case",),
    "conformance.diagnosis.bugs": ("Bug",),
    "conformance.explaining": ("explain",),
    "conformance.fuzzing": ("FuzzResult", "fuzz"),
    "conformance.judging": ("CaseResult",),
    "conformance.protocol": ("CaseOutcome",),
    "conformance.suite": ("assert_conforms", "cases", "check_engine", "find_bugs"),
    "draw.pictures": ("Picture", "picture"),
    "draw.saving": ("save",),
    "formats.codes": ("from_code", "to_code"),
    "formats.json_format": ("to_json",),
    "formats.library": ("shipped_gadget", "shipped_gadgets"),
    "formats.loading": ("load", "loads"),
    "formats.sketches": ("load_sketches",),
    "formats.yard.formatter": ("format_yard",),
    "formats.yard.printer": ("to_yard",),
    "lint.checking": ("check",),
    "lint.conversion": ("Conversion", "convert"),
    "lint.findings": ("Finding",),
    "model": ("Board", "Gadget", "Level", "Outcome", "Rules", "Verdict"),
    "proving.checking": ("prove",),
    "proving.layouts": ("Layouts", "surviving_layouts"),
    "proving.results": ("ClaimResult", "ClaimStatus", "ClaimWarning", "WarningKind"),
    "reduction.assignments": ("find_assignment",),
    "reduction.building": ("reduce",),
    "reduction.certificate": ("Certificate", "certify"),
    "formats.instances.formula": ("Formula",),
    "formats.instances.loading": ("load_formula",),
    "reduction.reading_back": ("read_assignment",),
    "running.engine": ("Engine",),
    "running.levels": ("RunResult", "run", "run_batch", "trace"),
    "running.scenarios": ("ScenarioResult", "run_scenario"),
    "solving.packs": ("solve", "solve_pack"),
    "solving.results": ("SolveResult", "SolveStatus"),
    "support.errors": ("InputError",),
    "synthesis.results": ("SynthesisResult", "SynthesisStatus"),
    "synthesis.synthesizing": ("synthesize",),
}

if TYPE_CHECKING:
    from yardspec.conformance.case import Case
    from yardspec.conformance.diagnosis.bugs import Bug
    from yardspec.conformance.explaining import explain
    from yardspec.conformance.fuzzing import FuzzResult, fuzz
    from yardspec.conformance.judging import CaseResult
    from yardspec.conformance.protocol import CaseOutcome
    from yardspec.conformance.suite import assert_conforms, cases, check_engine, find_bugs
    from yardspec.draw.pictures import Picture, picture
    from yardspec.draw.saving import save
    from yardspec.formats.codes import from_code, to_code
    from yardspec.formats.instances.formula import Formula
    from yardspec.formats.instances.loading import load_formula
    from yardspec.formats.json_format import to_json
    from yardspec.formats.library import shipped_gadget, shipped_gadgets
    from yardspec.formats.loading import load, loads
    from yardspec.formats.sketches import load_sketches
    from yardspec.formats.yard.formatter import format_yard
    from yardspec.formats.yard.printer import to_yard
    from yardspec.lint.checking import check
    from yardspec.lint.conversion import Conversion, convert
    from yardspec.lint.findings import Finding
    from yardspec.model import Board, Gadget, Level, Outcome, Rules, Verdict
    from yardspec.proving.checking import prove
    from yardspec.proving.layouts import Layouts, surviving_layouts
    from yardspec.proving.results import ClaimResult, ClaimStatus, ClaimWarning, WarningKind
    from yardspec.reduction.assignments import find_assignment
    from yardspec.reduction.building import reduce
    from yardspec.reduction.certificate import Certificate, certify
    from yardspec.reduction.reading_back import read_assignment
    from yardspec.running.engine import Engine
    from yardspec.running.levels import RunResult, run, run_batch, trace
    from yardspec.running.scenarios import ScenarioResult, run_scenario
    from yardspec.solving.packs import solve, solve_pack
    from yardspec.solving.results import SolveResult, SolveStatus
    from yardspec.support.errors import InputError
    from yardspec.synthesis.results import SynthesisResult, SynthesisStatus
    from yardspec.synthesis.synthesizing import synthesize
else:

    def __getattr__(name):
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"yardspec.{home}"), name)
        raise AttributeError(f"module 'yardspec' has no attribute {name!r}")

    def __dir__():
        return [*globals(), *__all__]
