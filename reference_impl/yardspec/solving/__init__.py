"""Finding rails, the fewest rails, or a proof that there are none.

`packs` is the way in. It runs `portfolio` in worker processes, where `obstacles` looks for a simple
reason to give up, and `annealing` and `exact` then take turns.
"""
