import Trainyard.Rules.Admission

/-! The three ways in which trains come together: they touch, merge or meet. -/

namespace Trainyard

def mixed (together : List Transit) : Colour := mix_colours (together.map (·.colour))

/-- Trains on the same segment mix. Those on different segments do not. -/
def touch_segment (inCell : List Transit) : List Transit :=
  inCell.map fun train =>
    let onSegment := inCell.filter fun other =>
      (other.entry = train.entry ∧ other.exit = train.exit) ∨
      (other.entry = some train.exit ∧ some other.exit = train.entry)
    { train with colour := mixed onSegment }

/-- All trains on a crossing mix. -/
def touch_crossing (inCell : List Transit) : List Transit :=
  inCell.map fun train => { train with colour := mixed inCell }

/-- On a painter both trains have its colour already, and a splitter's two do not touch. -/
def touch (cell : Cell) (inCell : List Transit) : List Transit :=
  match cell with
  | .free rails => if rails.isCrossing then touch_crossing inCell else touch_segment inCell
  | _ => inCell

/-- Trains that leave a cell by the same side become one train, of their mixed colour. -/
def merge (inCell : List Transit) (side : Side) : Option Colour :=
  let together := inCell.filter (·.exit = side)
  if together.isEmpty then none else mixed together

/-- A train mixes with one that it passes head-on between two cells. -/
def meet (colour : Colour) : (oncoming : Option Colour) → Colour
  | some other => mix_colours [colour, other]
  | none => colour

end Trainyard
