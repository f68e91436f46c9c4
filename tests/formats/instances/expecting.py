"""Short ways to say what a text must read as."""

import re
from itertools import pairwise

import pytest

from yardspec.formats.instances.formula import Formula
from yardspec.formats.instances.loading import read_instance
from yardspec.support.errors import InputError


def graph(sketch):
    """`a-b-c/d` is a path and a vertex with no edge."""
    paths = [path.split("-") for path in sketch.split("/")]
    edges = [edge for path in paths for edge in pairwise(path)]
    return Formula.from_graph(edges, [path[0] for path in paths])


def formula(sketch):
    """`a b/c` is (a | b) & (c)."""
    return Formula.from_clauses(clause.split() for clause in sketch.split("/"))


def read(text, **options):
    return read_instance(text, **options).formula


def refusal(text, **options):
    with pytest.raises(InputError) as raised:
        read(text, **options)
    return str(raised.value)


def offered(text, **options):
    """What the text reads as with each flag that its refusal names."""
    flags = re.findall(r"^  --as (\w+)(?: --columns (\d+),(\d+))?", refusal(text, **options), re.M)
    return [
        read(text, kind=kind, columns=columns if columns[0] else None, **options)
        for kind, *columns in flags
    ]
