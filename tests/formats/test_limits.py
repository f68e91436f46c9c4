import pytest

from tests.helpers import ROOT
from yardspec.formats.json_format import to_json
from yardspec.formats.loading import load, loads
from yardspec.formats.yard.formatter import format_yard
from yardspec.formats.yard.printer import to_yard
from yardspec.support import limits
from yardspec.support.errors import InputError


def claiming(condition):
    return f"gadget g {{ board {{ . }} input a at (0, 0) west claim c: always {condition} }}"


def designed(statement):
    return f"gadget g {{ board {{ . }} input a at (0, 0) west design d {{ - }} {statement} }}"


def nested(depth):
    outer = (f"gadget g{n + 1} {{ board {{ * }} place p: g{n} at (0, 0) }}\n" for n in range(depth))
    return "gadget g0 { board { . } }\n" + "".join(outer)


def test_the_manual_states_every_limit():
    page = (ROOT / "docs/limits.md").read_text("utf-8")
    for limit in vars(limits).values():
        if isinstance(limit, limits.Limit):
            assert f"| {limit.what} | {limit.most:,} |" in page


@pytest.mark.parametrize(
    ("limit", "text_with"),
    [
        (limits.CONDITION_DEPTH, lambda n: claiming("not " * (n - 1) + "1 == 1")),
        (limits.CONDITION_DEPTH, lambda n: claiming(" implies ".join(["1 == 1"] * n))),
        (limits.CONDITION_DEPTH, lambda n: claiming(f"{'(' * n}entered(a) == 1{')' * n}")),
        (limits.CONDITION_DEPTH, lambda n: claiming(f"{'-(' * n}entered(a){')' * n} == 1")),
        (limits.FACTOR, lambda n: claiming(f"{n} * entered(a) == 1")),
        (limits.FACTOR, lambda n: claiming(f"entered(a) % {n} == 1")),
        (limits.CLAIM_NUMBER, lambda n: claiming(f"entered(a) < {n}")),
        (limits.STEPS_AGO, lambda n: claiming(f"entered(a, {n} ago) < 1")),
        (
            limits.GADGET_STEPS,
            lambda n: designed(f"claim c: design d works within {n} then 1 == 1"),
        ),
        (limits.GADGET_STEPS, lambda n: designed(f"scenario s of d {{ enter a red at {n} }}")),
        (limits.DIGITS, lambda n: f"level a {{ board {{ . }} expect won in {'9' * n} }}"),
        (limits.PART_DEPTH, nested),
    ],
)
def test_input_at_a_limit_works_and_past_it_is_refused(limit, text_with):
    items = loads(text_with(limit.most))[-1:]
    assert loads(to_yard(items)) == loads(to_json(items)) == items
    with pytest.raises(InputError, match=limit.refusal):
        loads(text_with(limit.most + 1))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("FILE_SIZE", "bb\nbb\n"),
        ("BOARD_AREA", "level a { board { . .\n. . } }"),
        ("BOARD_AREA", "level a { board { .\n. . . . . } }"),
        ("BOARD_AREA", '{"version": 1, "rows": [[null, null], [null, null]]}'),
        ("LISTED_CELLS", "cb\ncb"),
        ("LINES", "bb\n" * 4),
        ("LINES", "level a {\n\n\n\nboard { . } }"),
        ("LISTED_LINE", "a bb"),
        ("LISTED_LINE", "name,code\na,cbOjaGiaa"),
        ("TOKENS", "level a { board { . } }"),
        ("PARTS", nested(4)),
        ("MISTAKES", "level a { board { A B C D } }"),
    ],
)
def test_the_large_limits_are_applied(monkeypatch, name, text):
    monkeypatch.setattr(limits, name, getattr(limits, name)._replace(most=3))
    with pytest.raises(InputError, match=getattr(limits, name).refusal):
        loads(text)


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(limits.FILE_SIZE.most + 1)
    with pytest.raises(InputError, match=limits.FILE_SIZE.refusal):
        load(tmp_path / "huge")


def test_too_many_imported_files_are_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "IMPORTED_FILES", limits.IMPORTED_FILES._replace(most=3))
    for n in range(4):
        (tmp_path / f"{n}.yard").write_text(f"gadget g{n} {{ board {{ . }} }}")
    imports = [f'import g{n} from "{n}.yard"\n' for n in range(4)]
    assert loads("".join(imports[:3]) + nested(0).replace("g0", "top"), str(tmp_path / "top"))
    with pytest.raises(InputError, match=limits.IMPORTED_FILES.refusal):
        loads("".join(imports), str(tmp_path / "top"))


def test_a_long_chain_of_imports_is_refused(tmp_path):
    for n in range(limits.IMPORT_DEPTH.most + 2):
        text = f'import g as h from "{n + 1}.yard"\ngadget g {{ board {{ . }} }}'
        (tmp_path / f"{n}.yard").write_text(text)
    with pytest.raises(InputError, match=limits.IMPORT_DEPTH.refusal):
        load(tmp_path / "0.yard")


@pytest.mark.parametrize("read", [loads, format_yard])
def test_brackets_that_nest_far_past_the_limit_are_refused(read):
    with pytest.raises(InputError, match=limits.CONDITION_DEPTH.refusal):
        read(claiming(f"{'(' * 5000}1 == 1{')' * 5000}"))


@pytest.mark.parametrize("depth", [101, 5000])
def test_a_json_condition_that_nests_past_the_limit_is_refused(depth):
    plain = '{"op": "==", "left": [1], "right": [1]}'
    deep = '{"op": "not", "operands": [' * (depth - 1) + plain + "]}" * (depth - 1)
    with pytest.raises(InputError, match=limits.CONDITION_DEPTH.refusal):
        loads(to_json(loads(claiming("1 == 1"))).replace(plain, deep))


def test_deeply_nested_json_is_refused():
    with pytest.raises(InputError, match="nested too deeply"):
        loads("[" * 200_000)
