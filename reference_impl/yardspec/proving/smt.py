"""See `circuit.smt`."""

from yardspec.proving.circuit.smt import is_satisfiable

__all__ = ["is_satisfiable"]
