"""The search that finds most solutions: simulated annealing on a compiled kernel.

It proves nothing, and need not be trusted: what it finds is replayed on the reference.
"""
