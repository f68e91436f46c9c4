"""The tiles that may go into holes."""

from dataclasses import dataclass
from enum import StrEnum


class TileKind(StrEnum):
    SPLITTER = "splitter"
    PAINTER = "painter"
    ARRIVAL = "arrival"
    DEPARTURE = "departure"


STATIONS = frozenset({TileKind.ARRIVAL, TileKind.DEPARTURE})


@dataclass(frozen=True)
class Stock:
    """Each kind comes with any sides and colours. A hole may always be a rock or a free cell."""

    kinds: frozenset[TileKind]
    station_trains: int

    def __str__(self) -> str:
        names = [f"{kind}s" for kind in TileKind if kind in self.kinds - STATIONS]
        if stations := [kind for kind in TileKind if kind in self.kinds & STATIONS]:
            which = f"{stations[0]} stations" if len(stations) == 1 else "stations"
            trains = f"up to {self.station_trains} trains" if self.station_trains > 1 else "1 train"
            names.append(f"{which} of {trains}")
        *others, last = ["rocks", "free cells", *names]
        return f"{', '.join(others)} and {last}"

    def plain(self) -> "Stock":
        """A part of the stock that is far quicker to search, and often enough."""
        return Stock(self.kinds - {TileKind.DEPARTURE}, 1) if self.kinds & STATIONS else self
