from hypothesis import given, settings
from hypothesis import strategies as st

from yardspec.editing.merging import merged

texts = st.lists(st.sampled_from("abcd"), max_size=6).map("\n".join)


def test_changes_to_different_lines_are_both_kept():
    assert merged("a\nb\nc\n", "A\nb\nc\n", "a\nb\n") == ("A\nb\n", False)


def test_changes_to_one_line_are_both_shown():
    both = "a\n<<<<<<< here\nB\n=======\nβ\n>>>>>>> in the file\nc"
    assert merged("a\nb\nc", "a\nB\nc", "a\nβ\nc") == (both, True)


@settings(derandomize=True)
@given(texts, texts)
def test_a_change_that_one_made_or_both_made_alike_is_the_result(base, new):
    for mine, theirs in ((base, new), (new, base), (new, new)):
        assert merged(base, mine, theirs) == (new, False)


@settings(derandomize=True)
@given(texts, texts, texts, texts, texts)
def test_no_line_that_either_added_is_lost(base, first, second, third, fourth):
    text, _ = merged(base, f"{first}\nmine\n{second}", f"{third}\ntheirs\n{fourth}")
    assert {"mine", "theirs"} <= set(text.split("\n"))
