import Trainyard.Rules.Colours

/-! The first part of a step: each train is accepted by the cell that it entered, or crashes.
Each rule gives the trains that go on, or `none` for a crash. -/

namespace Trainyard

/-- All that changes in one cell during a run. -/
structure CellState where
  /-- The train that has just entered by each side. -/
  trains : Side → Option Colour
  /-- Whether a switch's active segment is not the one that was drawn. -/
  flipped : Bool
  /-- The trains that a departure station still holds, or that an arrival station still wants. -/
  stock : List Colour

def CellState.colours (here : CellState) : List Colour := Side.all.filterMap here.trains

/-- A train on its way across a cell. One that is departing has no `entry`. -/
structure Transit where
  entry : Option Side
  exit : Side
  colour : Colour

/-- A train follows the segment on the side by which it entered. -/
def admit_rails (rails : Rails) (side : Side) (colour : Colour) : Option (List Transit) :=
  (rails.findSome? (·.otherEnd side)).map fun exit => [⟨side, exit, colour⟩]

/-- On a switch, the active segment is tried first. -/
def admit_switch (rails : Rails) (flipped : Bool) : Side → Colour → Option (List Transit) :=
  admit_rails (if flipped then rails.reverse else rails)

/-- A train enters by one of the painter's sides, and leaves by the other in its colour. -/
def admit_painter (segment : Segment) (paint : Colour) (side : Side) : Option (List Transit) :=
  (segment.otherEnd side).map fun exit => [⟨side, exit, paint⟩]

/-- A train enters by the splitter's one side, and two leave, to its left and its right. -/
def admit_splitter (entrance side : Side) (colour : Colour) : Option (List Transit) :=
  if side = entrance then
    some [⟨side, side.clockwise, (split_colour colour).1⟩,
          ⟨side, side.opposite.clockwise, (split_colour colour).2⟩]
  else none

/-- A station keeps a train that enters by one of its sides, if it still wants all the trains of
that colour that come in this step. -/
def admit_arrival (sides : List Side) (here : CellState) (side : Side) (colour : Colour) :
    Option (List Transit) :=
  if side ∈ sides ∧ here.colours.count colour ≤ here.stock.count colour then some [] else none

/-- A rock and a departure station accept no train. -/
def admit_nothing : Option (List Transit) := none

/-- The outside of the board accepts no train: it is as if of rock. -/
def leave_board : Cell := .rock

def admission (cell : Cell) (here : CellState) (side : Side) (colour : Colour) :
    Option (List Transit) :=
  match cell with
  | .free rails =>
    if rails.isSwitch then admit_switch rails here.flipped side colour
    else admit_rails rails side colour
  | .painter segment paint => admit_painter segment paint side
  | .splitter entrance => admit_splitter entrance side colour
  | .arrival sides _ => admit_arrival sides here side colour
  | .rock | .departure .. => admit_nothing

def crashes (cell : Cell) (here : CellState) : Bool :=
  Side.all.any fun side => (here.trains side).any fun colour =>
    (admission cell here side colour).isNone

/-- The trains that go on from those that entered the cell. -/
def admitted (cell : Cell) (here : CellState) : List Transit :=
  Side.all.flatMap fun side => ((here.trains side).bind (admission cell here side)).getD []

end Trainyard
