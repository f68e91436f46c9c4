"""The compiled decoder is held to the plain reader."""

from hypothesis import example, given, settings
from hypothesis import strategies as st

from tests.formats.codes.samples import solved_codes
from yardspec.conformance import strategies
from yardspec.engines.fast import kernel
from yardspec.engines.fast.packing import pack
from yardspec.formats.codes import ALPHABET, decoder, to_code
from yardspec.formats.codes.entries import board_or_none
from yardspec.formats.codes.packing import pack_codes
from yardspec.model import Rules

TOKENS = [*"R0123456789_aQrXY", "Sd", "Se", "Pcb", "Paa", "Oja", "OrW", "OIabcde", "Giaa", "Gp_"]


@st.composite
def spoiled_codes(draw):
    code = draw(st.sampled_from(solved_codes()))
    at, dropped = draw(st.integers(0, len(code))), draw(st.sampled_from([0, 1, 1, 2, 999]))
    return code[:at] + draw(st.text(ALPHABET + " \né?", max_size=2)) + code[at + dropped :]


def jumbles():
    tokens = st.lists(st.sampled_from(TOKENS), max_size=12).map("".join)
    return st.builds(str.__add__, st.text("abcd_", min_size=2, max_size=2), tokens)


def as_the_plain_reader_packs(code):
    board = board_or_none(code)
    if board is None:
        return decoder.BAD, [], [], [], 0, 0
    packed = pack(board)
    mark = decoder.SOUND if board.stations else decoder.NO_STATION
    return mark, packed.kinds, packed.wants, packed.timetable, packed.stride, sum(packed.wants)


def as_the_decoder_packs(codes):
    for _, packed, marks in pack_codes(codes, Rules.GAME):
        for mark, row, following in zip(marks, packed.rows, packed.rows[1:], strict=False):
            kinds, wants, timetable = (
                array[row[column] : following[column]].tolist()
                for array, column in [
                    (packed.kinds, kernel.CELLS_AT),
                    (packed.wants, kernel.WANTS_AT),
                    (packed.timetables, kernel.TIMETABLE_AT),
                ]
            )
            # The decoder also notes what stands in a closed cell.
            kinds = [kind & ~(7 << 8) for kind in kinds]
            sizes = row[kernel.STRIDE], row[kernel.TOTAL_WANTED]
            yield mark, kinds, wants, list(map(tuple, timetable)), *sizes


@settings(max_examples=300)
@given(st.lists(spoiled_codes() | jumbles() | st.text(max_size=3), min_size=1, max_size=10))
@example(["__" + "OIWWWWW" * 63 * 63, "__" + ("Gp_" + "W" * 32) * 63 * 63] * 2 + ["__"] * 40)
def test_it_accepts_the_same_texts_and_packs_them_alike(codes):
    assert list(as_the_decoder_packs(codes)) == list(map(as_the_plain_reader_packs, codes))


@settings(max_examples=60)
@given(strategies.boards())
def test_it_packs_any_board_as_the_engine_does(board):
    code = to_code(board)
    assert list(as_the_decoder_packs([code])) == [as_the_plain_reader_packs(code)]
