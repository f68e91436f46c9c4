"""The API works with what a newcomer would pass, or says what to pass."""

import pytest

import yardspec
from yardspec import InputError, load, loads

LEVELS = loads("line dbOja1Giaa_1Q")
[LEVEL], GADGETS = LEVELS, load("terminus")
FOR_ONE_LEVEL = {
    "run": yardspec.run,
    "trace": lambda given: list(yardspec.trace(given)),
    "solve": yardspec.solve,
    "read_assignment": yardspec.read_assignment,
}
FOR_ONE_GADGET = {
    "prove": yardspec.prove,
    "surviving_layouts": yardspec.surviving_layouts,
    "run_scenario": lambda given: yardspec.run_scenario(given, "any"),
}
FOR_ANY = {
    "to_yard": yardspec.to_yard,
    "to_json": yardspec.to_json,
    "to_code": yardspec.to_code,
    "convert": lambda given: yardspec.convert(given, "code"),
    "picture": lambda given: yardspec.picture(given).svg,
    "save": lambda given: yardspec.save(given, "saved.yard"),
    "solve_pack": lambda given: list(yardspec.solve_pack(given)),
}


@pytest.fixture(autouse=True)
def _in_a_fresh_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("given", [LEVEL, LEVELS, LEVEL.board], ids=type)
def test_a_level_may_come_alone_in_a_list_or_as_its_board(given):
    assert yardspec.run(given).outcome == ("won", 2)
    assert yardspec.run_batch(given) == [("won", 2)]
    assert len(list(yardspec.trace(given))) == 3
    assert yardspec.to_code(given) == "dbOja1Giaa_1Q"
    yardspec.save(given, "saved.yard")
    texts = yardspec.to_yard(given), yardspec.to_json(given), yardspec.convert(given, "code").text
    for [level] in (load("saved.yard"), *map(loads, texts)):
        assert level.board == LEVEL.board


@pytest.mark.parametrize("name", FOR_ONE_LEVEL | FOR_ONE_GADGET | FOR_ANY)
@pytest.mark.parametrize(
    ("given", "advice"),
    [
        ("line.yard", r"`load\(path\)`"),
        (None, r"`load\(path\)`"),
        (yardspec.run(LEVEL), "`.level`"),
    ],
    ids=["path", "none", "result"],
)
def test_what_is_no_level_or_gadget_gets_advice(name, given, advice):
    with pytest.raises(InputError, match=advice):
        (FOR_ONE_LEVEL | FOR_ONE_GADGET | FOR_ANY)[name](given)


@pytest.mark.parametrize(
    ("calls", "right", "wrong"),
    [(FOR_ONE_LEVEL, LEVELS, GADGETS), (FOR_ONE_GADGET, GADGETS, LEVELS)],
)
def test_several_or_the_other_kind_are_refused(calls, right, wrong):
    for call in calls.values():
        with pytest.raises(InputError, match="not a list of 2; pass one at a time"):
            call(right * 2)
        with pytest.raises(InputError, match=" go to `"):
            call(wrong)


@pytest.mark.parametrize("name", ["load", "loads", "from_code", "check", "format_yard"])
def test_a_level_is_no_text(name):
    with pytest.raises(InputError, match=r"expected .*, not Level"):
        getattr(yardspec, name)(LEVEL)


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: yardspec.save("saved.yard", LEVEL), "the items and then a path"),
        (lambda: load(yardspec.to_yard(LEVEL)), "pass that to `loads`"),
        (lambda: yardspec.run_batch("codes.txt"), r"`load\(path\)`"),
        (lambda: yardspec.run_batch(["line dbOja1Giaa_1Q"]), r"`loads\(text\)`"),
        (lambda: yardspec.run(LEVEL, engine="quick"), "expected 'reference' or 'fast'"),
        (lambda: yardspec.trace(LEVEL, engine="quick"), "unknown engine"),
        (lambda: yardspec.convert(LEVEL, "xml"), "unknown format 'xml'"),
    ],
)
def test_a_usual_slip_is_told_what_to_pass(call, advice):
    with pytest.raises(InputError, match=advice):
        call()
