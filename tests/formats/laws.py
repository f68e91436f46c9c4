"""What must hold of any text that we accept. The tests and the fuzzer share these."""

from tests.formats import samples
from yardspec.formats.codes.lines import to_code_list
from yardspec.formats.codes.lists import read_code_list
from yardspec.formats.json_format import from_json, to_json
from yardspec.formats.loading import format_of, loads
from yardspec.formats.yard.formatter import format_yard
from yardspec.formats.yard.printer import to_yard
from yardspec.formats.yard.reader import read_yard
from yardspec.support.errors import InputError


def yard_samples():
    return [*samples.ALL, 'import a, b as c from "x\\u00e9.yard"\nLEVEL “é” { board { ─ ┌/┐ } }']


def code_samples():
    boards = to_code_list(loads(samples.LEVEL + samples.EVERY_CELL))
    return [boards, '# list\ndb1R\n"a \\"b\\"",db1R // rock\nlevel 1;"cc_QQ"\n']


def json_samples():
    return [to_json(loads(text)) for text in samples.ALL]


def hold_yard(text):
    format_of(text)
    items = read_yard(text, "input").items
    _survives_writing(items)
    formatted = _never_refused(format_yard, text)
    assert _never_refused(format_yard, formatted) == formatted
    assert read_yard(formatted, "input").items == items


def hold_codes(text):
    format_of(text)
    if items := read_code_list(text, "input").items:
        assert _never_refused(loads, _never_refused(to_code_list, items)) == items


def hold_json(text):
    _survives_writing(from_json(text))


def _survives_writing(items):
    for write in (to_yard, to_json) if items else ():
        assert _never_refused(loads, _never_refused(write, items)) == items


def _never_refused(job, argument):
    try:
        return job(argument)
    except InputError as error:
        raise AssertionError(f"refused what it had accepted: {error}") from error
