"""Texts that between them use all of the language."""

LEVEL = """\
// Red and blue merge.
level purple {
  title "Crème brûlée"
  rules game
  legend {
    R = departure south: red
    B = departure north: blue
    P = arrival west: purple
  }
  board {
    R      #  #
    ne/se  -  P
    B      #  #
  }
  expect won in 3
  mark m: lane at (1, 0) size (2, 3) turned left label "x1"
}
"""

EVERY_CELL = """\
level "every cell" {
  legend {
    D = departure east: red, yellow, blue
    A = arrival north west: orange, green, purple, brown
    S = splitter south
    p = painter north east: green
  }
  board {
    D   A   S  p      #    .
    ne  nw  -  se/nw  +    .
    sw  se  |  -/ne   |/-  .
  }
}
"""

GADGETS = """\
gadget pair {
  rules game
  board {
    *  *  .  .
    .  .  *  .
    #  #  *  .
  }
  place a: wire at (0, 0)
  place b: wire at (2, 1) turned right
  input left at (0, 0) west
  output exit at (2, 2) south

  design plain with b = bare {
    *  *  sw  .
    .  .  |   .
    #  #  *   .
  }

  scenario late of plain {
    enter left red at 2
    exit exit blue at 9
    exit left
    expect crashed in 4
  }

  assume slow: entered(left) <= entered(left, red, 4 ago) + 1

  claim a: always not exited(exit) > 0 or (entered(left) == 1 implies 1 != 2)
  claim b given slow: finally exited(exit, blue) >= 1 and exited(left) < 2
  claim c: possible exited(exit) == 1
  claim d given slow: design plain works within 12 when entered(left) == 1 then exited(exit) == 1
}

private gadget wire {
  legend {
    p = painter east west: blue
  }
  board {
    .  p
  }

  design straight {
    -  p
  }

  design bare {
    .  p
  }
}
"""

IMPORTING = """\
import one_way as valve

gadget guarded {
  board {
    *  *
    *  *
    *  *
  }
  place guard: valve at (0, 0) turned around
}
"""

# Two trains merge on the switch, and a third comes the other way and takes its active branch.
WINS_UNDER_GAME = """\
level merge_and_return {
  legend {
    D = departure south: red
    U = departure north: red
    L = departure north: red
    A = arrival west: red
    B = arrival east: red
  }
  board {
    .  D      .     .
    B  |/sw   .     .
    .  ne/se  -/sw  A
    .  |      |     .
    .  U      |     .
    .  .      |     .
    .  .      L     .
  }
}
"""

ALL = (LEVEL, EVERY_CELL, GADGETS, IMPORTING)
