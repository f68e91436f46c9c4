"""How elaborate a filling is. Plain ones are tried first, since their flaws teach the most."""

from yardspec.engines.circuit.gates import TRUE, Bit, negate
from yardspec.synthesis.circuit.copying import copied
from yardspec.synthesis.problem import Measure
from yardspec.synthesis.search.lessons import Candidate
from yardspec.synthesis.search.proposer import Proposer


def no_larger_than(proposer: Proposer, size: int, measure: Measure) -> Bit:
    """A tile or a frill counts one, and a hole with two rails two. By `CELLS`, so does a lane."""
    unknowns = proposer.blueprint.unknowns
    holes = unknowns.holes.values()
    points = [bit for hole in holes for bit in (hole.is_tile, *hole.frills)]
    if measure is Measure.CELLS:
        points += (hole.free for hole in holes)
    two_rails = [unknowns.has_two_rails(position) for position in unknowns.holes]
    by_layout = (proposer.copied(two_rails, name) for name in proposer.layouts)
    junctions = [proposer.gates.any(bits) for bits in zip(*by_layout, strict=True)]
    return proposer.at_most(size, proposer.copied(points) + 2 * junctions)


def simpler_than(proposer: Proposer, candidate: Candidate) -> Bit:
    """It lacks a tile, a frill or a rail of the candidate, and has no new one."""
    unknowns, gates = proposer.blueprint.unknowns, proposer.gates
    holes, source = unknowns.holes, unknowns.gates
    tiles = [bit for hole in holes.values() for bit in (hole.is_tile, *hole.frills)]
    # A painter counts as a tile on a rail, so that a plain rail in its place is simpler.
    rails = [
        source.either(laid, holes[position].painter[segment]) if position in holes else laid
        for position, track in unknowns.layout.items()
        for segment, laid in track.laid.items()
    ]
    values = unknowns.tiles_of(candidate.gadget.board)
    had = dict(zip(proposer.copied(tiles), copied(source, tiles, gates, values), strict=True))
    for name, board in candidate.layouts.items():
        for position in unknowns.layout:
            values |= unknowns.rails_of(position, board[position])
        had.update(
            zip(proposer.copied(rails, name), copied(source, rails, gates, values), strict=True)
        )
    none_added = gates.all(negate(bit) for bit, value in had.items() if value != TRUE)
    one_dropped = gates.any(negate(bit) for bit, value in had.items() if value == TRUE)
    return gates.both(none_added, one_dropped)
