"""The outside of a gadget may do anything. Real cells around it may not."""

from collections.abc import Iterator, Sequence

from yardspec.engines.reference.colours import mix_colours
from yardspec.model import Board, Colour, Passage


def impossible_neighbours(
    board: Board, entries: Sequence[Passage], exits: Sequence[Passage]
) -> Iterator[str]:
    """What no cell beside a port can do, in words."""
    left = {(passage.port, passage.step): passage.colour for passage in exits}
    came = {(passage.port, passage.step) for passage in entries}
    for entry in entries:
        port, step = entry.port, entry.step or 0
        oncoming = left.get((port, step - 1))
        if oncoming and all(mix_colours((oncoming, other)) != entry.colour for other in Colour):
            yield (
                f"at step {step} {entry.colour} comes in by `{port}` just as {oncoming} leaves by "
                f"it; on a board the two mix, and {oncoming} never mixes to {entry.colour}"
            )
        # With no departure station of its own, the gadget can simply wait for its neighbours.
        if board.departures and (port, 1) in came:
            station = f"only a departure station beside `{port}` can send a train in at step 1"
            if any(passage.port == port for passage in exits):
                yield f"{station}, and the train that leaves there would crash into it"
            if step > 1 and (port, step - 1) not in came:
                yield f"{station}, and it cannot pause and send another at step {step}"
