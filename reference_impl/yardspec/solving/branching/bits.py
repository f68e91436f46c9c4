"""Sets of cells as the bits of one integer."""

from numba.cpython.unsafe.numbers import trailing_zeros

from yardspec.solving.compiling import inlined

_ALL_BUT_SIGN = (1 << 63) - 1


@inlined
def size(cells: int) -> int:
    # The compiler makes one instruction of the loop. With the sign, subtracting could overflow.
    count, rest = 0, cells & _ALL_BUT_SIGN
    while rest:
        rest &= rest - 1
        count += 1
    return count + (cells < 0)


@inlined
def first(cells: int) -> int:
    return int(trailing_zeros(cells))


@inlined
def slot_of(key: int, slots: int) -> int:
    """A place in a table whose length is a power of two."""
    mixed = key * 0x5851F42D4C957F2D
    return ((mixed ^ mixed >> 29) * 0x2545F4914F6CDD1D >> 40) & (slots - 1)
