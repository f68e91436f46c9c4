import Trainyard.Rules.Board

/-! The two rules about colours. -/

namespace Trainyard

/-- One colour stays, exactly two primaries give their secondary, and the rest give brown. -/
def mix_colours (colours : List Colour) : Colour :=
  match Colour.all.filter (· ∈ colours) with
  | [colour] => colour
  | [.red, .blue] => .purple
  | [.red, .yellow] => .orange
  | [.yellow, .blue] => .green
  | _ => .brown

/-- The colours that leave a splitter to the train's left and to its right. -/
def split_colour : Colour → Colour × Colour
  | .purple => (.blue, .red)
  | .orange => (.yellow, .red)
  | .green => (.blue, .yellow)
  | colour => (colour, colour)

end Trainyard
