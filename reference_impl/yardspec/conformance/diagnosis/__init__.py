"""From failing cases to the bugs behind them, with nothing but the engine's verdicts.

The reference's run on a board is a set of situations, each under one rule and with some facts. A
bug is a kind of situation, and a few facts, with which boards fail and without which they pass.
"""
