"""An engine that counts steps from another start fails every win, and that would hide all else."""

from collections import Counter
from collections.abc import Iterable

from yardspec.conformance.diagnosis.bugs import Bug
from yardspec.conformance.judging import CaseResult
from yardspec.model import Verdict
from yardspec.support.text import plural

_STRAYS = 0.05


def usual_offset(results: Iterable[CaseResult], declared: int) -> int:
    """What the engine adds to the steps of most wins, if next to none has the declared offset."""
    wins = [
        (result.answer.steps - result.case.expected.steps, result.case.expected.steps)
        for result in results
        if result.answer and result.answer.steps is not None
        if result.answer.verdict is result.case.expected.verdict is Verdict.WON
    ]
    offsets = Counter(offset for offset, _ in wins)
    usual, count = next(iter(offsets.most_common(1)), (declared, 0))
    lengths = {steps for offset, steps in wins if offset == usual}
    is_habit = len(lengths) > 1 and 2 * count > len(wins) and offsets[declared] <= _STRAYS * count
    return usual if is_habit else declared


def counting_bug(smallest: CaseResult, offset: int, declared: int) -> Bug:
    extra = offset - declared
    steps = "one step" if abs(extra) == 1 else plural(abs(extra), "step")
    flag = f"--step-offset {offset}" if offset else "leaving out --step-offset"
    return Bug(
        "move",
        smallest,
        behaviour=f"counts always {steps} {'more' if extra > 0 else 'fewer'} than it should",
        advice=f"if that is only its way of counting, {flag} allows it",
    )
