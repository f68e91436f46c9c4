"""Levels and gadgets for the tests of pictures."""

from dataclasses import replace

from yardspec.formats.loading import loads
from yardspec.model import Mark, Position

ITEMS = loads("""
level sorting {
  title "Sorting"
  legend {
    D = departure east: red, blue
    R = arrival south: red
    B = arrival west: blue
  }
  board {
    .  .  R     .
    D  -  nw/-  B
  }
}

level wreck {
  legend {
    D = departure east: yellow
    A = arrival west: yellow
  }
  board {
    D  -  -  #  A
  }
}

level roundabout {
  legend { D = departure east: green }
  board {
    D  -/se  sw
    .  ne    nw
  }
}

gadget dye {
  legend { p = painter west east: blue }
  board {
    .  p  .
  }
  input entry at (0, 0) west
  output away at (2, 0) east
  design straight {
    -  p  -
  }
  design broken {
    -  p  .
  }
  scenario passes of straight {
    enter entry red at 2
    exit away blue at 4
  }
  scenario derails of broken {
    enter entry red at 1
    expect crashed
  }
}
""")
SORTING, WRECK, ROUNDABOUT, DYE = ITEMS

AWKWARD = "</script></title><script>document.title='ran'</script>\"'&amp; $data <!-- \x1b[31m\x07"
AWKWARD_AS_TEXT = AWKWARD.replace("\x1b", "\\x1b").replace("\x07", "\\x07")
MARKUP = '<b>"&\x1b[1m'
AWKWARD_LEVEL = replace(
    SORTING,
    name=MARKUP,
    title=AWKWARD,
    marks=(Mark(MARKUP, MARKUP, Position(0, 0), 4, 2, label=MARKUP),),
)
AWKWARD_GADGET = replace(
    DYE,
    title=AWKWARD,
    ports=(DYE.ports[0], replace(DYE.ports[1], name=MARKUP)),
    scenarios=(replace(DYE.scenarios[0], name=MARKUP),),
)


def straight_line(rails):
    """A level that is won in `rails + 1` steps."""
    legend = "D = departure east: red \n A = arrival west: red"
    [level] = loads(f"level line {{ legend {{ {legend} }} board {{ D {'- ' * rails} A }} }}")
    return level


[LEAKY] = loads("""
gadget leaky {
  title "A leaky One-Way"
  legend { p = painter west east: blue }
  board {
    .  p  .  .
  }
  input entry at (0, 0) west
  output exit at (3, 0) east
  design rails {
    -  p  -  -
  }
  scenario counterexample of rails {
    enter entry red at 1
    enter exit red at 6
    enter entry red at 12
    exit exit blue at 4
    exit entry blue at 9
    exit exit blue at 15
  }
  assume few: entered(entry) <= 2
  claim no_way_back given few: always exited(entry) == 0
}
""")
