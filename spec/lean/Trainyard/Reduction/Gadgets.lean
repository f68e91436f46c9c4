import Trainyard.Reduction.Drawing

/-! The gadgets of `spec/gadgets/`, each turned as it stands in the level, and the bends of the
lanes between them. -/

namespace Trainyard.Gadgets

def source : Level := draw [('D', .departure .north [.red])] ["D"]

/-- One-Time-Pass, with a cell of lane on each side. -/
def entrance : Level := draw [('r', .painter .northSouth .red), ('R', .arrival [.north] [.red])]
  ["#..#",
   ".>..",
   "#r##",
   "#R##"]

def crossIgnore : Level :=
  draw [('r', .painter .eastWest .red), ('b', .painter .northSouth .blue),
        ('R', .arrival [.north] [.red])]
  ["...#",
   ".^.#",
   "#.#.",
   "r..>",
   "#b#R"]

/-- Cross-Ignore with lanes that give it the size, the ports and the timing of Cross-Satisfy. -/
def crossIgnorePadded : Level := (draw []
  ["#####.##",
   "#####.##",
   "#####.##",
   "#####.##",
   "####    ",
   "...#    ",
   ".#..    ",
   "###.    ",
   "####    "]).holding crossIgnore ⟨4, 4⟩

def crossSatisfy : Level := (draw []
  ["#.....##",
   "#.###.##",
   "...##.##",
   ".^.##.##",
   "#.##    ",
   "..##    ",
   ">...    ",
   "..#.    ",
   "####    "]).holding crossIgnore ⟨4, 4⟩

/-- Where a variable's row crosses the column of a clause, which mentions it or does not. -/
def crossing (mentioned : Bool) : Level := if mentioned then crossSatisfy else crossIgnorePadded

def terminus : Level := draw [('r', .painter .eastWest .red), ('R', .arrival [.west] [.red])] ["rR"]

/-- The first column has no AND above it: this lane brings its train to the second's. -/
def chainStart : Level := draw []
  ["........",
   ".#######",
   ".#######",
   ".#######",
   ".#######"]

def andLink : Level :=
  draw [('r', .painter .eastWest .red), ('b', .painter .eastWest .blue),
        ('R', .arrival [.north] [.red]), ('B', .arrival [.east] [.blue])]
  [".r..###.",
   "##..B^..",
   "##...>##",
   ".b..#R##",
   ".#######"]

/-- From the last AND up to the return lane. -/
def ascent : Level := draw [] [".", ".", "."]

/-- From the return lane down to the Replicator. -/
def descent : Level := draw []
  ["#.",
   "#.",
   "#.",
   "#.",
   "#.",
   ".."]

/-- One stage of the Replicator. -/
def fork : Level := draw []
  ["#..",
   "..<",
   "##."]

def replicatorEnd : Level :=
  draw [('r', .painter .eastWest .red), ('R', .arrival [.east] [.red])] ["Rr"]

end Trainyard.Gadgets
