"""The search that finds most solutions: simulated annealing on a compiled kernel.

It proves nothing, and need not be trusted: what it finds is replayed on the reference.

`walk` changes the rails at random (`moves`) or with a purpose (`carving`, `routing`), guided by the
`plans` and by the last run's `passages`. `trial` runs and prices them, `laying` rails in the gaps.
"""
