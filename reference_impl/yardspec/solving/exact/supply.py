"""The constraint that whatever is somewhere has come there from a source."""

from collections.abc import Collection, Hashable, Iterable, Mapping
from typing import Generic, TypeVar

from yardspec.engines.circuit.formula import Formula
from yardspec.engines.circuit.gates import Bit, negate

Node = TypeVar("Node", bound=Hashable)


class Supply(Generic[Node]):
    """Each node that is `supplied` lies at the end of a chain of open links from a source.

    Clauses say only that it has a supplied neighbour, so a ring can supply itself. There are too
    many rings to forbid them all: `cut_ring` forbids each when a model shows it.
    """

    def __init__(
        self,
        formula: Formula,
        supplied: Mapping[Node, Bit],
        sources: Collection[Node],
        links: Iterable[tuple[Node, Node, Bit]],
    ) -> None:
        self._formula = formula
        self._supplied = supplied
        self._feeds: dict[Node, list[tuple[Node, Bit]]] = {
            node: [] for node in supplied if node not in sources
        }
        for start, end, is_open in links:
            if end in self._feeds:
                self._feeds[end].append((start, formula.gates.both(supplied[start], is_open)))
        for node, feeds in self._feeds.items():
            formula.require_any(negate(supplied[node]), *(feed for _, feed in feeds))

    def cut_ring(self) -> bool:
        """Forbid a part of the last model that only supplies itself, if there is one."""
        ring = self._ring()
        if not ring:
            return False
        members = set(ring)
        fed = self._formula.gates.any(
            feed for node in ring for start, feed in self._feeds[node] if start not in members
        )
        for node in ring:
            self._formula.require_any(negate(self._supplied[node]), fed)
        return True

    def _ring(self) -> list[Node]:
        value = self._formula.value
        feeders = {
            node: [start for start, feed in feeds if value(feed)]
            for node, feeds in self._feeds.items()
            if value(self._supplied[node])
        }
        fed: dict[Node, list[Node]] = {}
        for node, starts in feeders.items():
            for start in starts:
                fed.setdefault(start, []).append(node)
        reached = set(_spread([node for node in fed if node not in self._feeds], fed))
        for node in feeders:
            if node not in reached:
                # Starting again from far upstream leaves out most of what merely hangs on the ring.
                return _spread([_spread([node], feeders)[-1]], feeders)
        return []


def _spread(starts: list[Node], neighbours: Mapping[Node, list[Node]]) -> list[Node]:
    """All that can be reached, nearest first."""
    found, seen = list(starts), set(starts)
    for node in found:
        for neighbour in neighbours.get(node, ()):
            if neighbour not in seen:
                seen.add(neighbour)
                found.append(neighbour)
    return found
