"""The search that proves most minima: every way to lay rails in front of the trains, compiled.

`descent` runs the trains and branches wherever their way is open (`choices`). It turns back when
the colours can no longer come out right (`stock`), too many cells are needed (`spanning`), or a
train or a station is cut off (`reach`). `search` runs it on the whole board, which proves, and on
symmetric rails; `windows` runs it on parts of a solution.
"""
