"""Seeded small gadgets with random claims, and an exhaustive search to hold the prover to."""

import random
from dataclasses import replace
from functools import cache
from itertools import product

from yardspec.engines import reference
from yardspec.engines.circuit.wiring import wiring_of
from yardspec.model import (
    And,
    Arrival,
    Assumption,
    Board,
    Claim,
    ClaimKind,
    Colour,
    Comparison,
    Count,
    Departure,
    Edge,
    Gadget,
    Implies,
    Multiple,
    Not,
    OneAtATime,
    Or,
    Painter,
    Part,
    Port,
    Position,
    Rails,
    Remainder,
    Rock,
    Rules,
    Segment,
    Side,
    Splitter,
    Train,
    Verdict,
)
from yardspec.model.claims import OPERATORS, counts_in
from yardspec.proving.counting.network import Network

MOST_TRAINS = 2
COLOURS = [Colour.RED, Colour.BLUE, Colour.PURPLE]
EVERY_RAIL = [Rails(a, b) for a in Segment for b in (None, *Segment) if a is not b]


def random_gadget(seed):
    rng = random.Random(seed)
    while True:
        width, height = rng.choice([(2, 2), (3, 2), (2, 3), (3, 3)])
        board = Board(width, height, tuple(random_cell(rng) for _ in range(width * height)))
        border = [Edge(p, s) for p, _ in board.items() for s in Side if p.neighbour(s) not in board]
        edges = rng.sample(border, rng.choice([2, 2, 3]))
        # Most random boards kill every train at once, which tests nothing.
        if len(wiring_of(board, edges).wires) >= 3:
            gadget = _with_claims(rng, f"random_{seed}", board, edges)
            part = _part(rng, gadget) if rng.random() < 0.4 else None
            return replace(gadget, parts=(part,) if part else (), rules=rng.choice(list(Rules)))


def random_cell(rng):
    side, colour = rng.choice(list(Side)), rng.choice(COLOURS)
    tiles = [None, Rock(), Splitter(side), Painter(rng.choice(list(Segment)), colour)]
    tiles += [Arrival(frozenset(rng.sample(list(Side), 2)), (colour,)), Departure(side, (colour,))]
    return rng.choices(tiles, [12, 2, 2, 3, 1, 0.7])[0]


def _part(rng, outer):
    """The left columns as a turned part. Some lack a port, and so are not sealed."""
    width, turns = outer.board.width - 1, rng.randrange(4)
    piece = Board.from_rows([row[:width] for row in outer.board.rows()])
    network = Network(outer.board, [port.edge for port in outer.ports])
    edges = network.border_of({position for position, _ in piece.items()})[rng.random() < 0.3 :]
    drawn = [
        Edge(position.turned(-turns, piece.width, piece.height), side.turned(-turns))
        for position, side in edges
    ]
    inner = _with_claims(rng, "inner", piece.turned(-turns), drawn) if drawn else None
    return inner and Part("inner", inner, Position(0, 0), turns)


def _with_claims(rng, name, board, edges):
    ports = tuple(Port(f"p{number}", "input", *edge) for number, edge in enumerate(edges))
    everyone = tuple(Count("entered", port.name) for port in ports)
    assumptions = (
        Assumption("few", Comparison(everyone, "<=", (MOST_TRAINS,))),
        Assumption("calm", OneAtATime()),
        Assumption("other", Comparison((_count(rng, ports),), "<=", (rng.randrange(2),))),
    )
    kinds = [ClaimKind.ALWAYS, ClaimKind.ALWAYS, ClaimKind.FINALLY, ClaimKind.POSSIBLE]
    claims = tuple(
        Claim(
            f"c{number}",
            kind,
            _condition(rng, ports),
            tuple(
                a.name for a in assumptions if rng.random() < (0.25 if a.name == "calm" else 0.5)
            ),
        )
        for number, kind in enumerate(kinds)
    )
    return Gadget(name, board, ports, assumptions, claims)


def _count(rng, ports, way=None):
    colour = rng.choice(COLOURS) if rng.random() < 0.25 else None
    return Count(way or rng.choice(["entered", "exited"]), rng.choice(ports).name, colour)


def _condition(rng, ports, depth=0):
    out, into = _count(rng, ports, "exited"), _count(rng, ports, "entered")
    match rng.randrange(-4, 5 if depth else 8):
        case -4 | -3:
            # Near the truth: the delay may be off by one, and the colour may be lost.
            ago, colour = rng.randrange(4), rng.choice([out.colour, out.colour, None])
            earlier = tuple(Count("entered", port.name, colour, ago) for port in ports)
            return Comparison((out,), rng.choice(["<=", "<=", "=="]), earlier)
        case -2:
            inside = (into, Multiple(-rng.randint(1, 2), out))
            return Comparison(inside, rng.choice(["<=", ">="]), (rng.randrange(2),))
        case -1:
            crossings = tuple(Count(way, p.name) for way in ("entered", "exited") for p in ports)
            return Comparison((Remainder(rng.choice([crossings, (out, into)]), 2),), "==", (0,))
        case 0:
            return Comparison((out,), rng.choice(["<=", "==", "<"]), (into, rng.randrange(2)))
        case 1:
            everyone = tuple(Count("entered", port.name) for port in ports)
            return Comparison((out, _count(rng, ports, "exited")), "<=", everyone)
        case 2:
            return Implies(Comparison((out,), ">", (0,)), Comparison((into,), ">", (0,)))
        case 3 | 4:
            operator = rng.choice(list(OPERATORS))
            return Comparison((_count(rng, ports),), operator, (rng.randrange(3),))
        case 5:
            return Not(_condition(rng, ports, 1))
        case _:
            return rng.choice([And, Or])((_condition(rng, ports, 1), _condition(rng, ports, 1)))


def _value(term, counts):
    match term:
        case Multiple(factor, inner):
            return factor * _value(inner, counts)
        case Remainder(terms, modulus):
            return sum(_value(each, counts) for each in terms) % modulus
    return counts.get(term, term)


def _holds(condition, counts):
    match condition:
        case Comparison(left, operator, right):
            sums = (sum(_value(term, counts) for term in terms) for terms in (left, right))
            return OPERATORS[operator](*sums)
        case OneAtATime():
            return counts[condition]
        case Not(operand):
            return not _holds(operand, counts)
        case Implies(premise, conclusion):
            return not _holds(premise, counts) or _holds(conclusion, counts)
        case _:
            join = all if isinstance(condition, And) else any
            return join(_holds(operand, counts) for operand in condition.operands)


def exhaustive_statuses(gadget, most_states):
    """Each claim's status over all rails, colours and timings of up to MOST_TRAINS trains.

    None if there are too many states. Rails are chosen when a train first needs them.
    """
    conditions = [c.condition for c in (*gadget.claims, *gadget.assumptions)]
    counted = list({count: 0 for condition in conditions for count in counts_in(condition)})
    # For each claim: its assumptions have held so far, and its condition has.
    pasts = tuple((0,) * (count.ago + 1) for count in counted)
    start = (gadget.board, reference.State(), 0, pasts, ((True, True),) * 4)
    pending, seen, survives, found = [(start, True)], set(), set(), set()
    while pending:
        (board, state, sent, pasts, flags), is_first = pending.pop()
        for laid, taken, entries in _steps(
            gadget, board, state, 0 if is_first else MOST_TRAINS - sent
        ):
            gone = {
                t: p for t in taken.after.trains for p in gadget.ports if t[:2] == p.edge.facing
            }
            crossings = [("entered", *e) for e in entries]
            crossings += [("exited", port.name, train.colour) for train, port in gone.items()]
            recent = [
                (*past[1:], past[-1] + sum(_is_counted(count, *each) for each in crossings))
                for count, past in zip(counted, pasts, strict=True)
            ]
            counts = {count: values[0] for count, values in zip(counted, recent, strict=True)}
            counts[OneAtATime()] = not entries or len(taken.before.trains) == 1
            marks = []
            for claim, (assumed, so_far) in zip(gadget.claims, flags, strict=True):
                assumed = assumed and all(_holds(a, counts) for a in gadget.assumed_by(claim))
                now = _holds(claim.condition, counts)
                marks.append((assumed, so_far and now))
                if assumed and taken.verdict is Verdict.WON:
                    survives.add(claim.name)
                    if {"always": not marks[-1][1], "finally": not now, "possible": now}[
                        claim.kind
                    ]:
                        found.add(claim.name)
            after = replace(taken.after, trains=taken.after.trains.difference(gone))
            node = (laid, after, sent + len(entries), tuple(recent), tuple(marks))
            if node not in seen:
                seen.add(node)
                pending.append((node, False))
        if len(seen) > most_states:
            return None
    return {claim.name: _status(claim, survives, found) for claim in gadget.claims}


def _is_counted(count, way, port, colour):
    return (way, port) == (count.way, count.port) and count.colour in (None, colour)


def _steps(gadget, board, state, room):
    """Every way to take one step with no crash."""
    for colours in product([None, *Colour] if room else [None], repeat=len(gadget.ports)):
        coming = [(p, c) for p, c in zip(gadget.ports, colours, strict=True) if c]
        if len(coming) > room:
            continue
        trains = state.trains | {Train(*port.edge, colour) for port, colour in coming}
        if any(train.position not in board for train in trains):
            continue
        bare = {train.position for train in trains if board[train.position] is None}
        for rails in product(*(_fitting(gadget, position, trains) for position in bare)):
            laid = board.with_cells(dict(zip(bare, rails, strict=True))) if bare else board
            taken = reference.step(laid, gadget.rules, replace(state, trains=trains))
            if taken.verdict is not Verdict.CRASHED:
                yield laid, taken, [(port.name, colour) for port, colour in coming]


def _fitting(gadget, position, trains):
    """The rails that take these trains, and lead neither into a rock nor off the board."""
    ports, board = {port.edge for port in gadget.ports}, gadget.board
    ways = frozenset(
        side
        for side in Side
        if (position, side) in ports
        or ((ahead := position.neighbour(side)) in board and board[ahead] != Rock())
    )
    return _rails_between(frozenset(t.side for t in trains if t.position == position), ways)


@cache
def _rails_between(needed, ways):
    return [r for r in EVERY_RAIL if needed <= {s for g in r.segments for s in g.sides} <= ways]


def _status(claim, survives, found):
    if claim.kind is ClaimKind.POSSIBLE:
        return "proved" if claim.name in found else "refuted"
    return "refuted" if claim.name in found else "proved" if claim.name in survives else "vacuous"


def contradicts_search(claim, status, searched):
    """The search saw every run only if the claim assumes that few trains come."""
    if status in ("unknown", searched):
        return False
    if status == "bounded":
        return searched == "refuted"
    if "few" in claim.given:
        return True
    if claim.kind is ClaimKind.POSSIBLE:
        return searched == "proved"
    return searched == "refuted" or status == "vacuous"
