"""Files in the shape of public ones, from their bytes to the optimum."""

from pathlib import Path

import networkx as nx
import pytest

from tests.formats.instances.expecting import formula, graph, offered
from yardspec import find_assignment, load_formula
from yardspec.formats.instances.formula import Formula

SAMPLES = Path(__file__).parent / "samples"
PATH = graph("1-2-3-4")
MEANINGS = {
    "heading.csv": (PATH, 2),
    "adjacency.txt": (PATH, 2),
    "path.net": (graph("a-b-c-d"), 2),
    "path.dot": (PATH, 2),
    "weighted.csv": (PATH, 2),
    "gephi.csv": (PATH, 2),
    "networkx.edgelist": (PATH, 2),
    "path.gr": (PATH, 2),
    "edge.gml": (graph("1-2"), 1),
    "petersen.g6": (Formula.from_graph(nx.petersen_graph().edges), 3),
    "names.tsv": (graph("New York-Boston-Salem"), 1),
    "countries.csv": (graph("Bosnia and Herzegovina-Croatia-Slovenia"), 1),
    "pairs.hgr": (formula("x1 x2/x3 x4"), 2),
    "states.txt": (graph("WA-ID/OR-CA-NV"), 2),
}


@pytest.mark.parametrize("name", MEANINGS)
def test_a_sample_is_read_as_what_it_means(name):
    meant, needed = MEANINGS[name]
    found = load_formula(SAMPLES / name)
    assert found == meant
    assert len(find_assignment(found)) == needed


def test_a_first_line_that_may_be_counts_is_refused_with_both_readings():
    text = (SAMPLES / "counts_first.txt").read_text()
    assert offered(text) == [graph("0-1-2-3-4-5-6"), graph("0-1-2-3-4-5")]
