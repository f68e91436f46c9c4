"""The compiled engine, for long runs and large batches. Importing it imports numba."""

from yardspec.engines.fast.batch import Batch
from yardspec.engines.fast.simulation import Simulation, run
from yardspec.engines.fast.warming import warm_up

__all__ = ["Batch", "Simulation", "run", "warm_up"]
