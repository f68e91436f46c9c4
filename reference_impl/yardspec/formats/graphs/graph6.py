"""graph6 and sparse6, the one-line codes of nauty, by networkx."""

import re
from collections.abc import Iterator

from yardspec.formats.instances.reading import Fit, GraphReading, Source
from yardspec.support import limits
from yardspec.support.errors import InputError

_CODE = re.compile(r"(?P<header>>>(?:graph|sparse)6<<)?(?P<sparse>:)?(?P<data>[?-~]+)")
_SUFFIXES = (".g6", ".s6", ".graph6", ".sparse6")


def read_graph6(source: Source) -> Iterator[GraphReading]:
    lines = [line.strip() for line in source.lines if line.strip() and line[0] not in "#%"]
    codes = list(filter(None, map(_CODE.fullmatch, lines[:100])))
    if not codes or len(codes) < len(lines[:100]) or not all(map(_is_whole_code, codes)):
        raise source.mistake("this is no code in graph6 or sparse6, or it is cut short")
    [code, *_] = codes
    is_declared = code["header"] or source.name.lower().endswith(_SUFFIXES)
    form = "sparse6" if code["sparse"] else "graph6"
    # Any short word may pass for a code, but it takes odd ones to make a list of them.
    is_odd = not all(line.isalpha() for line in lines)
    fit = Fit.CERTAIN if is_declared or len(lines) == 1 or is_odd else Fit.POSSIBLE
    if not is_declared and re.fullmatch(r"\w+([|^]\w+)+|\w", code[0]):
        fit = Fit.POSSIBLE if len(code[0]) > 1 else Fit.STRAINED
    try:
        limits.VARIABLES.check(_order(code["data"])[0], source.place())
        limits.EDGES.check(_most_edges(code), source.place())
        if len(lines) > 1:
            raise source.mistake(f"this is {form}, with {len(lines):,} graphs: give one line of it")
    except InputError as mistake:
        yield GraphReading(
            form=form, kind="graph6", edges=[], fit=fit, doubt=mistake, is_broken=True
        )
        return

    import networkx

    parse = networkx.from_sparse6_bytes if code["sparse"] else networkx.from_graph6_bytes
    graph = parse(code[0].encode())
    yield GraphReading(
        form=form,
        kind="graph6",
        edges=[(str(first), str(second)) for first, second in graph.edges()],
        vertices=[str(vertex) for vertex in graph],
        fit=fit,
    )


def _order(data: str) -> tuple[int, str]:
    """The number of vertices, and the rest of the code."""
    start, end = (2, 8) if data.startswith("~~") else (1, 4) if data.startswith("~") else (0, 1)
    order = 0
    for character in data[start:end].ljust(end - start, "~"):
        order = 64 * order + ord(character) - ord("?")
    return order, data[end:]


def _is_whole_code(code: re.Match[str]) -> bool:
    order, rest = _order(code["data"])
    if code["sparse"]:
        return "graph" not in (code["header"] or "")
    characters, spare = divmod(-(order * (order - 1) // 2), 6)
    is_padded = not rest or (ord(rest[-1]) - ord("?")) % 2**spare == 0
    return len(rest) == -characters and is_padded and "sparse" not in (code["header"] or "")


def _most_edges(code: re.Match[str]) -> int:
    order, rest = _order(code["data"])
    if code["sparse"]:
        return 6 * len(rest) // (max(1, order - 1).bit_length() + 1)
    return sum((ord(c) - ord("?")).bit_count() * rest.count(c) for c in set(rest))
