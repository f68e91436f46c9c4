"""Filling the holes of a sketch so that its claims are proved: `yardspec synth`."""
