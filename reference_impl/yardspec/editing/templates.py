"""What a new level or gadget starts from."""

from yardspec.formats.yard.words import name_text

_TEMPLATES = {
    "gadget": """\
gadget NAME {
  board {
    .  .  .
    .  .  .
    .  .  .
  }
  input entry at (0, 1) west
  output exit at (2, 1) east

  // Say what it does, for all rails and all timings.
  assume forwards: entered(exit) == 0
  claim passable given forwards:
    possible exited(exit) == 1
}
""",
    "level": """\
level NAME {
  rules game
  legend {
    D = departure east: red
    A = arrival west: red
  }
  board {
    .  .  .  .  .  .  .
    .  .  .  .  .  .  .
    .  .  .  .  .  .  .
    .  D  .  .  .  A  .
    .  .  .  .  .  .  .
    .  .  .  .  .  .  .
    .  .  .  .  .  .  .
  }
}
""",
}


def template(kind: str, name: str) -> str:
    return _TEMPLATES[kind].replace("NAME", name_text(name))
