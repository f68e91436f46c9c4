"""The boards that are drawn in the spec: each rule's examples, and `cases/` turned four ways."""

from collections.abc import Iterator
from importlib.resources import files

from yardspec.conformance.catalogue.bench import Trial, Trials
from yardspec.conformance.rulebook import RULE_NAMES
from yardspec.engines import reference
from yardspec.formats.loading import loads
from yardspec.model import Level, Outcome, Rules, Verdict


def trials(rules: Rules) -> Trials:
    for rule in RULE_NAMES:
        for name, trial in _read("rules", rule, rules):
            yield f"{rule}/example/{name}", trial
        yield from _turned("cases", rule, rules)


def stand_ins(rules: Rules) -> Trials:
    """Smaller boards for the cases of the same names, where those are too large for an engine."""
    for rule in RULE_NAMES:
        yield from _turned("cases/compact", rule, rules)


def _turned(folder: str, rule: str, rules: Rules) -> Trials:
    for name, trial in _read(folder, rule, rules):
        for turns in range(4):
            yield f"{rule}/{name}/turned_{90 * turns}", trial.turned(turns)
        if name == "counts_to_eight":
            cut_off = Outcome(Verdict.UNDECIDED, trial.outcome.steps // 2)
            yield f"{rule}/{name}/cut_off", trial._replace(outcome=cut_off)


def _read(folder: str, rule: str, rules: Rules) -> Iterator[tuple[str, Trial]]:
    """A level that states no rules holds under both."""
    file = files("yardspec.spec") / folder / f"{rule}.yard"
    for level in loads(file.read_text(encoding="utf-8"), str(file)) if file.is_file() else ():
        assert isinstance(level, Level)
        assert level.expect is not None
        if level.rules is rules or not level.rules_stated:
            steps = level.expect.steps
            if steps is None:
                steps = reference.run(level.board, rules).steps
            yield level.name, Trial(level.board, Outcome(level.expect.verdict, steps))
