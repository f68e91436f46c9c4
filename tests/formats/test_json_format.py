import json
import re

import pytest

from tests.formats import samples
from yardspec.formats.json_format import level_from_json, level_to_json, to_json
from yardspec.formats.loading import loads
from yardspec.support.errors import InputError

LINE = {
    "version": 1,
    "kind": "level",
    "name": "line",
    "rules": "game",
    "width": 3,
    "height": 2,
    "rows": [
        [
            {"type": "departure", "side": "east", "colours": ["red"]},
            {"type": "rails", "active": ["east", "west"], "other": ["south", "west"]},
            {"type": "arrival", "sides": ["west"], "colours": ["red"]},
        ],
        [{"type": "rock"}, None, {"type": "rock"}],
    ],
}


def test_version_one_is_written_exactly_so():
    [level] = loads("line dcOja1GiaaR1R_1T")
    assert level_to_json(level) == LINE
    assert level_from_json(LINE).board == level.board


def test_no_two_cells_share_an_object_that_a_caller_might_change():
    first, _, last = level_to_json(level_from_json(LINE))["rows"][1]
    assert first is not last


@pytest.mark.parametrize(
    "text",
    [
        json.dumps({"version": 1, "items": [LINE, LINE]}, indent=2),
        json.dumps([LINE, LINE]),
        f"{json.dumps(LINE)}\n{json.dumps(LINE, sort_keys=True)}\n",
    ],
)
def test_items_may_come_in_a_document_a_list_or_one_after_another(text):
    assert loads(text) == [level_from_json(LINE)] * 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 2', "version 2 of the JSON format"),
        ('"version": 1, ', "", "`version` is missing"),
        ('"rules"', '"ruels"', "unknown key `ruels`; did you mean `rules`?"),
        ('"width": 3', '"width": 4', "width: it does not agree with `rows`"),
        ('"width": 3', '"width": true', "width: expected a whole number"),
        ('"width": 3', '"width": "3"', "not the string `3`"),
        ('"width": 3', '"width": 3, "width": 3', "`width` appears twice"),
        ("null, ", "", "rows[1]: the board is ragged"),
        ('["red"]', '["rde"]', "rows[0][0].colours[0]: unknown colour `rde`"),
        ('["red"]', "[]", "rows[0][0].colours: expected a list of at least 1"),
        ('["south", "west"]', '["west"]', "rows[0][1].other: expected two different sides"),
        ('["south", "west"]', '["west", "east"]', "must differ"),
        ("]]}", "]]", "it is truncated"),
        ("]]}", "],]}", "comma"),
        ('{"version"', '// mine\n{"version"', "JSON has no comments"),
    ],
)
def test_bad_json_is_refused_with_its_path_and_cause(old, new, message):
    with pytest.raises(InputError, match=re.escape(message)):
        loads(json.dumps(LINE).replace(old, new, 1))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"port": "left"', '"port": "lfet"', "unknown port `lfet`"),
        ('"gadget": 0', '"gadget": 1', "no gadget number 1"),
        ('"at": [2, 1]', '"at": [3, 1]', "the board differs from part `b`"),
        ('"op": "not"', '"op": "implies"', "expected a list of 2"),
    ],
)
def test_a_gadget_in_json_is_held_to_the_same_checks(old, new, message):
    with pytest.raises(InputError, match=re.escape(message)):
        loads(to_json(loads(samples.GADGETS)).replace(old, new, 1))


def slots(value):
    """Each container in parsed JSON, with each of its keys."""
    if isinstance(value, (dict, list)):
        for key in list(value) if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from slots(value[key])


def test_any_value_in_any_slot_gives_a_result_or_our_own_error():
    document = json.loads(to_json(loads(samples.LEVEL + samples.GADGETS)))
    refused = 0
    for container, key in slots(document):
        original = container[key]
        for junk in (None, -1, 7, "x", [], [[]], {}):
            container[key] = junk
            try:
                loads(json.dumps(document))
            except InputError:
                refused += 1
        container[key] = original
    assert refused > 1000
