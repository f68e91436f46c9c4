"""The definition of the rules: plain, slow, and one function for each rule of the spec."""

from yardspec.engines.reference.runs import run, trace
from yardspec.engines.reference.state import State
from yardspec.engines.reference.step import Step, step

__all__ = ["State", "Step", "run", "step", "trace"]
