import Program.Reading
import Trainyard.Reduction.Reduce

/-! `trainyard reduce`: the level of the theorem, as JSON. -/

namespace Program
open Lean (Json toJson)
open Trainyard

def segmentJson (segment : Segment) : Json :=
  toJson [sideName segment.ends.1, sideName segment.ends.2]

def cellJson : Cell → Json
  | .free [] => .null
  | .free (active :: other) => .mkObj <|
    ("type", .str "rails") :: ("active", segmentJson active) :: other.map (("other", segmentJson ·))
  | .rock => .mkObj [("type", "rock")]
  | .departure side colours => .mkObj
    [("type", "departure"), ("side", sideName side), ("colours", toJson (colours.map colourName))]
  | .arrival sides colours => .mkObj
    [("type", "arrival"), ("sides", toJson (sides.map sideName)),
     ("colours", toJson (colours.map colourName))]
  | .painter segment colour => .mkObj
    [("type", "painter"), ("sides", segmentJson segment), ("colour", colourName colour)]
  | .splitter side => .mkObj [("type", "splitter"), ("side", sideName side)]

/-- The most cells that yardspec reads in one board. -/
def largestArea : Nat := 25000000

def answerInstance (json : Json) : Reading Json := do
  let (formula, k) ← readInstance json
  let level := reduce formula k
  if level.width * level.height > largestArea then
    throw s!"the level would be {level.width}×{level.height}, which is over {largestArea} cells"
  let rows := (Array.range level.height).map fun (y : Nat) =>
    (Array.range level.width).map fun (x : Nat) => cellJson (level.cellAt ⟨x, y⟩)
  return .mkObj [("version", 1), ("kind", "level"), ("name", "reduction"),
    ("width", level.width), ("height", level.height), ("rows", toJson rows)]

end Program
