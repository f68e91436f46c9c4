"""Proof by an invariant of the circuit."""
