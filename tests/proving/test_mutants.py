"""The library's claims have teeth: damage a gadget, and one of them fails."""

from dataclasses import replace

import pytest

from yardspec.engines.circuit.wiring import wiring_of
from yardspec.formats.library import shipped_gadgets
from yardspec.model import Colour, Painter, Rails, Rock, Splitter
from yardspec.proving.prover import Prover
from yardspec.proving.searchers import Searchers

# Survivors that trains can use. This one only makes AND's buffer a cell larger. It is harmless:
# the claims are all that the certificate uses, and `is_caught` sees every one of them proved.
HARMLESS = {"and_gate": {("no rock", 3, 2)}}


@pytest.fixture(scope="module")
def prover():
    with Searchers() as searchers:
        yield Prover(searchers)


def damage(cell):
    """Names, with what is put on the board and in the designs."""
    match cell:
        case Rock():
            yield "no rock", None, None
        case Painter():
            other = replace(cell, colour=Colour.BLUE if cell.colour is Colour.RED else Colour.RED)
            yield "recoloured", other, other
            yield "no painter", None, Rails(cell.segment)
        case Splitter():
            for turns in (1, 2, 3):
                turned = Splitter(cell.side.turned(turns))
                yield f"splitter {turned.side}", turned, turned


def mutants(gadget):
    """A part's cells are left to the test of that part."""
    in_parts = {cell for part in gadget.parts for cell in part.mark().cells()}
    for position, cell in gadget.board.items():
        for name, on_board, in_designs in () if position in in_parts else damage(cell):
            designs = [
                replace(d, board=d.board.with_cells({position: in_designs})) for d in gadget.designs
            ]
            board = gadget.board.with_cells({position: on_board})
            yield name, position, replace(gadget, board=board, designs=tuple(designs))


def is_a_dead_end(mutant, position):
    """No train can enter the freed cell and survive, so the surviving runs are the same."""
    wiring = wiring_of(mutant.board, [port.edge for port in mutant.ports])
    return all(wire.position != position for wire in wiring.wires)


def is_caught(prover, mutant, name):
    # Freeing a rock leaves the designs as they were. Other damage shows there soonest.
    claims = sorted(mutant.claims, key=lambda claim: claim.promise is None)
    statuses = []
    for claim in claims:
        if name != "no rock" or claim.promise is None:
            statuses.append(prover.check(mutant, claim, mutant.rules, 120).status)
            if statuses[-1] in ("refuted", "vacuous"):
                return True
    assert set(statuses) == {"proved"}
    return False


@pytest.mark.parametrize("gadget", shipped_gadgets(), ids=lambda gadget: gadget.name)
def test_damage_breaks_a_claim_or_is_harmless(prover, gadget):
    survivors = {
        (name, *position)
        for name, position, mutant in mutants(gadget)
        if not (name == "no rock" and is_a_dead_end(mutant, position))
        and not is_caught(prover, mutant, name)
    }
    assert survivors == HARMLESS.get(gadget.name, set())
