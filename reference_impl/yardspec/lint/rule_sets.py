"""Whether the choice of rule set matters to a level's rails."""

from yardspec.model import Level, Outcome, Rails, Rules, Verdict
from yardspec.running.levels import run
from yardspec.support.text import plural

MAX_STEPS = 1_000_000


def differing_outcomes(level: Level) -> dict[Rules, Outcome] | None:
    """The outcome under each rule set, if they differ. The rule sets differ only on switches."""
    if not any(isinstance(cell, Rails) and cell.is_switch for cell in level.board.cells):
        return None
    outcomes = {rules: run(level, rules, max_steps=MAX_STEPS).outcome for rules in Rules}
    paper, game = outcomes.values()
    both_loop = paper.verdict is game.verdict is Verdict.LOOPED
    return None if paper == game or both_loop else outcomes


def describe(outcome: Outcome) -> str:
    return {
        Verdict.WON: f"wins in {plural(outcome.steps, 'step')}",
        Verdict.CRASHED: f"crashes at step {outcome.steps:,}",
        Verdict.STALLED: f"stalls at step {outcome.steps:,}",
        Verdict.LOOPED: "loops",
        Verdict.UNDECIDED: f"is still running at step {outcome.steps:,}",
    }[outcome.verdict]
