"""Trains, crashes and steps as JSON values."""

from yardspec.engines.reference.events import Crashed
from yardspec.model import Train
from yardspec.running.levels import TraceStep


def train_record(train: Train) -> dict[str, object]:
    x, y = train.position
    return {"x": x, "y": y, "side": train.side.value, "colour": train.colour.value}


def crash_record(crash: Crashed) -> dict[str, object]:
    return {**train_record(crash.train), "rule": crash.rule, "cause": crash.cause}


def step_record(step: TraceStep) -> dict[str, object]:
    return {
        "step": step.number,
        "trains": [train_record(train) for train in step.trains],
        "events": [{"rule": event.rule, "text": str(event)} for event in step.events],
    }
