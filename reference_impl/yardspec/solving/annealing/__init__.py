"""The search that finds most solutions: simulated annealing on a compiled kernel.

It proves nothing, and need not be trusted: what it finds is replayed on the reference.

numba renews a cached function only when that function's own file changes. After editing one file
here, delete this folder's `__pycache__`.
"""
