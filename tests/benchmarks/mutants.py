"""Mutants of the reference, made by cosmic-ray: pip install '.[mutation]'"""

import signal
import sys
import types
from itertools import count
from pathlib import Path
from typing import NamedTuple

from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.operator import Operator
from cosmic_ray.operators.provider import OperatorProvider

from yardspec.engines import reference

FOLDER = Path(reference.__file__).parent
MODULES = ("colours", "admission", "encounters", "step", "runs")
SOURCES = {name: (FOLDER / f"{name}.py").read_text(encoding="utf-8") for name in MODULES}
SECONDS_PER_RUN = 0.5
LOOKALIKES = (
    ("RED", "YELLOW", "BLUE", "ORANGE", "GREEN", "PURPLE", "BROWN"),
    ("WON", "STALLED", "CRASHED", "LOOPED", "UNDECIDED"),
    ("GAME", "PAPER"),
    ("entry", "exit"),
    ("left", "right"),
    ("merged", "transits"),
    ("is_switch", "is_crossing"),
    ("any", "all"),
)


class ReplaceName(Operator):
    """The rules are mostly names, which the library's own operators leave alone."""

    def mutation_positions(self, node):
        if node.type == "name" and not node.is_definition() and self._group(node):
            yield node.start_pos, node.end_pos

    def mutate(self, node, index):
        group = self._group(node)
        node.value = group[(group.index(node.value) + 1) % len(group)]
        return node

    @classmethod
    def examples(cls):
        return ()

    @staticmethod
    def _group(node):
        return next((group for group in LOOKALIKES if node.value in group), None)


class Mutant(NamedTuple):
    module: str
    source: str
    line: str
    function: str


def mutants():
    provider = OperatorProvider()
    # Bit operators on sets and type unions only give mutants that cannot start.
    names = [n for n in provider if not any(w in n for w in ("Variable", "BitOr_", "Shift", "Pow"))]
    operators = [*(provider[name]() for name in names), ReplaceName()]
    for module, source in SOURCES.items():
        for operator in operators:
            for occurrence in count():
                if (mutated := mutate_code(source, operator, occurrence)) is None:
                    break
                lines = mutated.splitlines()
                pairs = enumerate(zip(source.splitlines(), lines, strict=False))
                changed = next((number for number, (old, new) in pairs if old != new), 0)
                heads = [line for line in lines[: changed + 1] if line.startswith("def ")]
                function = heads[-1][4:].partition("(")[0] if heads else ""
                yield Mutant(module, mutated, lines[changed].strip(), function)


def load(module, mutated):
    """A copy of the reference, under another name, with one module changed."""
    signal.signal(signal.SIGVTALRM, _time_out)
    for name in MODULES:
        source = mutated if name == module else SOURCES[name]
        for other in MODULES:
            source = source.replace(f"yardspec.engines.reference.{other} ", f"mutant_{other} ")
        sys.modules[f"mutant_{name}"] = copy = types.ModuleType(f"mutant_{name}")
        exec(source, vars(copy))

    def run(board, rules, max_steps):
        signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS_PER_RUN)
        try:
            return copy.run(board, rules, max_steps)
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)

    return run


def _time_out(*_):
    raise TimeoutError
