import csv
import io
import random
from collections import Counter
from contextlib import suppress
from pathlib import Path

import pytest

import yardspec
from tests.formats.codes.samples import solved_codes
from tests.official import TABLE, needs_official_levels
from yardspec import InputError, from_code, load, loads
from yardspec.formats.codes import lists

PUZZLE, SOLVED = "dbOja1Giaa", "dbOja1Giaa_1Q"


def read(text):
    return [(level.name, yardspec.to_code(level.board)) for level in loads(text, "table")]


@pytest.mark.parametrize(
    ("file", "runs"),
    [
        ("extra_column.csv", {"first": ("crashed", 1), "second": ("crashed", 1)}),
        ("heading.csv", {"first": ("won", 2), "second": ("won", 1)}),
        ("sqlite_output.txt", {"first": ("won", 2), "second": ("won", 1)}),
        ("two_columns.csv", {"Short hop": ("won", 2), "No rails yet": ("crashed", 1)}),
    ],
)
def test_tables_as_people_keep_them_give_their_levels(file, runs):
    levels = load(Path(__file__).parent / "lists" / file)
    assert {level.name: yardspec.run(level).outcome for level in levels} == runs


@needs_official_levels
def test_the_games_own_table_gives_233_levels_that_win():
    levels = load(TABLE)
    assert levels[0].name == "Red Line"
    assert [outcome.verdict for outcome in yardspec.run_batch(levels)] == ["won"] * 233


@pytest.mark.parametrize(
    "text",
    [
        f"level,code\na b,{SOLVED}",
        f"Pack {{1}}\n\nname;code\na b;{SOLVED}",
        f"sep=;\nLevel name;Level code;;\n;;;\na b;{SOLVED};;",
        f"name code\na b {SOLVED}",
        f"#,name,code\n1,a b,{SOLVED}",
        f"id,name,code\n# a remark\n#1,a b,{SOLVED} // another",
        f"name,puzzle,notes,solution\na b,{PUZZLE},this // that,1Q",
        f",name,code\n0,a b,{SOLVED}",
        f'"name" "code"\n"1" "a b" "{SOLVED}"',
        f"  name           code\n0  a b  {SOLVED}",
        f"| name | code |\n|:--|---|\n| a b | `{SOLVED}` |",
        f" name | code\n------+-----\n a b  | {SOLVED}\n(1 row)",
        f"┌──┬──┐\n│ name │ code │\n├──┼──┤\n│ a b │ {SOLVED} │\n└──┴──┘",
        f'name,notes,code\na b,"one, {{two}}\nand ""three""",{SOLVED}',
        f"author_name,name,solution_id,has_solution,code\nme,a b,7,yes,{SOLVED}",
        f"name,puzzle,solution\na b,{PUZZLE},{SOLVED}",
        f"name,puzzle,solution\na b,{PUZZLE},_1Q",
        f"name,puzzle,solution\na b,{PUZZLE}_,1Q",
        f"name,puzzle,code\na b,{PUZZLE},{SOLVED}",
        f"name,code,solution\na b,{SOLVED},NULL",
        f"name,code,solutions,solution\na b,{SOLVED},1204,yes",
        f"name,code,\na b,{SOLVED},a remark",
        f"puzzle,code\na b,{SOLVED}",
        f"Name,Rätsel,Lösung\na b,{PUZZLE},1Q",
        f"{SOLVED},a b",
        f"17,a b,{SOLVED}",
        f"1Q\ta b\t{PUZZLE}\teasy",
        f"My levels\n\na b,{SOLVED}",
        f"Level pack 12\na b;{SOLVED};3",
        f"[My pack]\nname,code\na b,{SOLVED}",
        f"name,id\na b,{SOLVED}",
        f"V1,V2\na b,{SOLVED}",
        f",0,1\n0,a b,{SOLVED}",
        f"who,what,when\na b,{SOLVED},2024",
        f"Nombre,Código\na b,{SOLVED}",
        f"# name,puzzle,solution\na b,{PUZZLE},1Q",
        f"p.name,p.puzzleString,s.solutionString\na b,{PUZZLE},1Q",
        f"name\t\tcode\na b\t{SOLVED}",
        f"+-+-+\n| name | code |\n+-+-+\n| a b | {SOLVED} |\n+-+-+\n1 row in set (0.00 sec)",
        f"name,code\n% a remark\na b,{SOLVED}\n-- another",
    ],
)
def test_a_table_is_read_in_any_style(text):
    assert read(text) == [("a b", SOLVED)]


@pytest.mark.parametrize(
    ("text", "levels"),
    [
        (f"world 1, level 2, {SOLVED}", [("world 1, level 2", SOLVED)]),
        (f"level 1 {SOLVED}\nlevel 2 {PUZZLE}", [("level 1", SOLVED), ("level 2", PUZZLE)]),
        (f"{PUZZLE} {SOLVED}", [(PUZZLE, SOLVED)]),
        (f"name bb\nb {SOLVED}", [("name", "bb"), ("b", SOLVED)]),
        (f'"a \\"b\\"",{SOLVED}\nc: {PUZZLE}', [('a "b"', SOLVED), ("c", PUZZLE)]),
        (f"my puzzle {SOLVED} # first\nb\t{PUZZLE}", [("my puzzle", SOLVED), ("b", PUZZLE)]),
        (f"Level two, db1R # a rock\n{PUZZLE}", [("Level two", "db1R"), (PUZZLE, PUZZLE)]),
        (f"cbOjaGiaa {SOLVED}", [("cbOjaGiaa", SOLVED)]),
        ("empty hh\nwide hb\nodd ib_", [("empty", "hh0000"), ("wide", "hb"), ("odd", "ib")]),
        ("name,code\nrock,db1R", [("rock", "db1R")]),
    ],
)
def test_a_list_is_not_taken_for_a_wider_table(text, levels):
    assert read(text) == levels


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"before,after,name\n{PUZZLE},cbOjaGiaa,a", r"1: .*column 1 \(`before`\) or of column 2"),
        (f"puzzle,my solution,best solution\n{PUZZLE},1Q,1J", "the solutions can be those of"),
        (f"a,{PUZZLE},1J", "can be read as solutions or as other text"),
        (f"name,code,steps\na,{SOLVED},2\nb,12,{SOLVED}", "3:3: .*is a code too"),
        (f"name,code\na,{SOLVED}\nb,", "3:1: .*no code in column 2"),
        ("id,name,puzzle,created\n", "there is no level"),
        (f"name,code\na,dbO\nb,{SOLVED}", "2:6: .*truncated"),
        (f"level,dbO\nb,{SOLVED}", "1:10: .*truncated"),
        (f"name,code\na,{SOLVED}\nb,ok", "3:3: .*found a word.*write `ok_`"),
        ("a,db1R,ok\nb,db1R,no", "1:8: .*found a word"),
        (f"{SOLVED},cbOjaGiaa", "1:15: .*several codes, or a name and a code"),
        (f"{SOLVED} cbOjaGiaa {PUZZLE}", "1:15: .*several codes"),
        ("name,url\n" + "a,https://trainyard.ca/3\n" * 9, "2:3: .*holds only an id"),
        (f"a,oops\nb,{SOLVED}", "1:5: .*starts no tile"),
        (f"puzzle,notes,solution\n{PUZZLE},a,1Q\n{PUZZLE},a,b,1Q", "3:1: .*has 4 cells"),
        (f"name,puzzle,solution\na,{PUZZLE},1QQ", "2:16: .*rails on the tile"),
        (f"name,code,solution\na,{SOLVED},1J", "has a solution of its own"),
        (f"puzzle,solution\n{PUZZLE},https://trainyard.ca/3", "holds only an id"),
        (f'name,code\na,{SOLVED}\n"b,{SOLVED}\nc,{SOLVED}', "3:1: .*quoted cell does not end"),
    ],
)
def test_what_is_doubtful_or_broken_is_refused_at_its_place(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_files_that_were_joined_may_repeat_their_heading():
    assert read(f"name,code\na,{SOLVED}\n" * 2) == [("a", SOLVED)] * 2


@pytest.mark.parametrize("word", ["none", "TBD", "todo", "no", "FALSE", "N/A", "?", "unsolved"])
def test_a_word_for_no_solution_lays_no_rails(word):
    roomy = "hh1Oso00005Gbao"
    table = f"name,puzzle,solution\na,{roomy},{word}\nb,{PUZZLE},1Q"
    assert read(table) == [("a", roomy), ("b", SOLVED)]


def test_wrong_rails_are_read_from_a_column_that_is_headed_so():
    assert read(f"name,puzzle,attempt\na,{PUZZLE},1J") == [("a", f"{PUZZLE}_1J")]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (f"a,{PUZZLE},1Q,30", "names from column 1, codes from column 2, solutions from column 3"),
        (f"My levels\na,{SOLVED}", "line 1 is taken for a title"),
        (f"V1,V2\na,{SOLVED}", "line 1 is taken for the heading"),
        (f"name,code\n#a,{SOLVED}\nb,{SOLVED}", "line 2 is taken for a comment"),
        (f"name,puzzle,mine\na,{PUZZLE},1J", "column 3 (`mine`) is not read"),
        (f"nom;niveau\na;{SOLVED}", "if line 1 is a heading, call the column of codes `code`"),
    ],
)
def test_what_is_guessed_or_passed_over_is_told(caplog, text, note):
    with suppress(InputError):
        read(text)
    assert note in caplog.text


HEADINGS = {
    "name": ["name", "Name", "level_name", "Title", "puzzleName"],
    "code": ["code", "CODE", "Level code", "board", "levelString"],
    "puzzle": ["puzzle", "puzzleString", "puzzle_string", "Puzzle code"],
    "solution": ["solution", "solutionString", "example_solution_string", "SOLUTION"],
}
EXTRAS = {
    "id": lambda dice: dice.randrange(10_000),
    "wrenches": lambda dice: dice.randint(1, 30),
    "score": lambda dice: round(dice.uniform(0, 99), 2),
    "status": lambda dice: dice.choice(["ok", "no", "to_do", "easy", "HARD"]),
    "description": lambda dice: dice.choice(["", "Two, or three", 'a "fine" one; {x}', "a|b"]),
    "solution_url": lambda dice: f"https://trainyard.ca/{dice.randrange(999)}",
}
NAMES = ["Short hop", "redLine", "level 1", "crème", "岩", "A, B", "it's", "None", "code", "L2"]


def random_table(dice):
    """Its text, whether it has a heading, and its names and codes."""
    codes = dice.choices(solved_codes(), k=dice.randint(1, 5))
    codes = [dice.choice([code, code, code.partition("_")[0]]) for code in codes]
    columns = {"name": dice.sample(NAMES, len(codes))}
    if dice.random() < 0.5:
        columns["code"] = codes
    else:
        columns["puzzle"], _, columns["solution"] = zip(
            *(c.partition("_") for c in codes), strict=True
        )
    for extra in dice.sample(sorted(EXTRAS), dice.randint(0, 3)):
        columns[extra] = [EXTRAS[extra](dice) for _ in codes]
    order = dice.sample(sorted(columns), len(columns))
    rows = [[columns[key][index] for key in order] for index in range(len(codes))]
    if headed := dice.random() < 0.7:
        rows.insert(0, [dice.choice(HEADINGS.get(key, [key])) for key in order])
    if dice.random() < 0.3:
        rows = [["" if headed and not n else n, *row] for n, row in enumerate(rows)]
    for _ in range(dice.choice([0, 0, 1, 2])):
        at = dice.randint(0, len(rows[0]))
        rows = [[*row[:at], "", *row[at:]] for row in rows]
    blank = dice.choice([[], [""] * len(rows[0])])
    for _ in range(dice.choice([0, 0, 2])):
        rows.insert(dice.randint(0, len(rows)), blank)
    if headed and dice.random() < 0.4:
        title = dice.choice(["My levels", "Level codes", "Puzzles, 2024", "export of {May}"])
        rows[:0] = [[title, *blank[1:]], blank][: dice.randint(1, 2)]
    text = io.StringIO()
    text.write(dice.choice(["", "\ufeff"]))
    csv.writer(
        text,
        delimiter=dice.choice(",;\t|"),
        quoting=dice.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC]),
        lineterminator=dice.choice(["\n", "\r\n"]),
    ).writerows(rows)
    return text.getvalue(), headed, columns["name"], codes


def check_table(seed):
    """Whether it has a heading, and whether it was read."""
    text, headed, names, codes = random_table(random.Random(seed))
    try:
        levels = loads(text)
    except InputError:
        return headed, False
    assert [level.board for level in levels] == list(map(from_code, codes)), text
    # With no heading, any column of words may be the names.
    assert not headed or [level.name for level in levels] == names, text
    return headed, True


@pytest.mark.parametrize("compiled", [False, True])
def test_a_random_table_is_read_back_the_same_or_refused(monkeypatch, compiled):
    for name in ("_WORTH_LOADING", "_WORTH_USING"):
        monkeypatch.setattr(lists, name, 0 if compiled else 10**9)
    tally = Counter(map(check_table, range(compiled, 600, 2)))
    assert tally[True, False] == 0
    assert tally[False, True] > 20 * tally[False, False]


def damaged_table(dice):
    text = random_table(dice)[0]
    for _ in range(dice.randint(1, 3)):
        at = dice.choice([0, dice.randrange(len(text))])
        text = text[:at] + dice.choice([*"\"\n,;|\t #'[", '"x" y\n', "\n\n"]) + text[at + 1 :]
    return text


def test_a_damaged_table_is_read_or_gets_our_own_error():
    refused = 0
    for seed in range(150):
        try:
            assert loads(damaged_table(random.Random(seed)))
        except InputError:
            refused += 1
    assert 0 < refused < 150
