"""Any level or gadget that the formats should be able to hold."""

from hypothesis import strategies as st

from yardspec import model
from yardspec.model.claims import OPERATORS

sides = st.sampled_from(model.Side)
colours = st.sampled_from(model.Colour)
segments = st.sampled_from(model.Segment)
trains = st.lists(colours, min_size=1, max_size=9).map(tuple)
names = st.one_of(
    st.sampled_from(["level", "exit", "at", "1", "a b", "//", "{", "# x", '"', "\\", "[", "```"]),
    st.text(max_size=6),
)
cells = st.one_of(
    st.sampled_from([None, model.Rock()]),
    st.builds(model.Departure, sides, trains),
    st.builds(model.Arrival, st.frozensets(sides, min_size=1), trains),
    st.builds(model.Painter, segments, colours),
    st.builds(model.Splitter, sides),
    st.lists(segments, min_size=1, max_size=2, unique=True).map(lambda both: model.Rails(*both)),
)


@st.composite
def boards(draw):
    width, height = draw(st.integers(1, 13)), draw(st.integers(1, 4))
    filled = draw(st.dictionaries(st.integers(0, width * height - 1), cells, max_size=12))
    return model.Board(width, height, tuple(map(filled.get, range(width * height))))


marks = st.builds(
    model.Mark,
    names,
    names,
    st.just(model.Position(0, 0)),
    st.just(1),
    st.just(1),
    st.integers(0, 3),
    st.none() | names,
)
levels = st.builds(
    model.Level,
    name=names,
    board=boards(),
    rules=st.sampled_from(model.Rules),
    expect=st.none()
    | st.builds(
        model.Expectation, st.sampled_from(model.Verdict), st.none() | st.integers(0, 2**70)
    ),
    title=st.none() | names,
    marks=st.lists(marks, max_size=2).map(tuple),
    rules_stated=st.just(True),
)

counts = st.builds(
    model.Count,
    st.sampled_from(["entered", "exited"]),
    st.just("not"),
    st.none() | colours,
    st.integers(0, 3),
)


def sums_of(terms):
    multiples = st.builds(model.Multiple, st.sampled_from([-2, -1, 0, 3]), terms)
    return st.lists(terms | multiples | st.integers(-9, 9), min_size=1, max_size=2).map(tuple)


sums = sums_of(counts | st.builds(model.Remainder, sums_of(counts), st.integers(1, 3)))
conditions = st.recursive(
    st.builds(model.Comparison, sums, st.sampled_from(list(OPERATORS)), sums)
    | st.just(model.OneAtATime()),
    lambda inner: st.one_of(
        st.builds(model.Not, inner),
        st.builds(model.Implies, inner, inner),
        st.builds(model.And, st.tuples(inner, inner)),
        st.builds(model.Or, st.tuples(inner, inner, inner)),
    ),
    max_leaves=8,
)
gadgets = st.builds(
    lambda name, board, condition: model.Gadget(
        name,
        board.without_rails(),
        ports=(model.Port("not", "input", model.Position(0, 0), model.Side.WEST),),
        claims=(model.Claim(name, model.ClaimKind.ALWAYS, condition),),
        designs=(model.Design(name, board),),
    ),
    names,
    boards(),
    conditions,
)
