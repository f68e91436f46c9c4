import Trainyard.Proofs.Completeness.Routes
import Trainyard.Reduction.Gadgets

/-! The winning rails of each gadget and of each kind of cell in the open, with the steps that a
train takes through it. They are the designs of `spec/gadgets/`. -/

namespace Trainyard.Designs

def call (x y : Int) (side : Side) (time : Int) : Call := ⟨⟨⟨x, y⟩, side⟩, time⟩

def source : Route where
  tiles := Gadgets.source
  rails _ := []
  inputs := []
  outputs := [call 0 (-1) .south 1]

/-- One free cell. Straight rails are laid as a crossing, in case another train comes by. -/
def cell (rails : Rails) (entry exit : Side) : Route where
  tiles := openGround 1 1
  rails _ := rails
  inputs := [call 0 0 entry 0]
  outputs := [⟨Position.beyond ⟨0, 0⟩ exit, 1⟩]
  crossedBy := Colour.all

def straight (heading : Side) : Route := cell Cell.crossing.rails heading.opposite heading

/-- Onto a row, from a station below or from a fork above. -/
def turn (fromBelow : Bool) : Route :=
  if fromBelow then cell [.southEast] .south .east else cell [.northEast] .north .east

/-- One cell further east, from one height above the row's line to another. -/
def shift (before after : Int) : Route where
  tiles := openGround 1 (max before after + 1)
  rails p :=
    if before = after then Cell.crossing.rails
    else if p.y = max before after - before then [if before < after then .northWest else .southWest]
    else if p.y = max before after - after then [if before < after then .southEast else .northEast]
    else [.northSouth]
  inputs := [call 0 (max before after - before) .west 0]
  outputs := [call 1 (max before after - after) .west (1 + (before - after).natAbs)]
  crossedBy := Colour.all

def entrance : Route where
  tiles := Gadgets.entrance
  rails := railsOf
    ["#┌┐#",
     "─>└─",
     "#r##",
     "#R##"]
  inputs := [call 0 1 .west 0]
  outputs := [call 4 1 .west 6]

def crossRails (mentioned : Bool) : Position → Rails := railsOf <|
  if mentioned then
    ["#....│##",
     "#.###│##",
     "...##│##",
     ".^.##│##",
     "#.##┌┴┐#",
     "┌┐##└^┘#",
     ">├─┐#│#┌",
     "└┘#└r┼─>",
     "#####b#R"]
  else
    ["#####│##",
     "#####│##",
     "#####│##",
     "#####│##",
     "####┌┴┐#",
     "┌─┐#└^┘#",
     "┘#└┐#│#┌",
     "###└r┼─>",
     "#####b#R"]

/-- The row's train through a crossing. -/
def across (mentioned : Bool) : Route where
  tiles := Gadgets.crossing mentioned
  rails := crossRails mentioned
  inputs := [call 0 6 .west 0]
  outputs := [call 8 6 .west 12]
  crossedBy := [.blue]

/-- The column's train through a crossing. -/
def upwards (mentioned : Bool) : Route where
  tiles := Gadgets.crossing mentioned
  rails := crossRails mentioned
  inputs := [call 5 8 .south 0]
  outputs := [call 5 (-1) .south 11]
  crossedBy := [.red]

/-- The row's train through Cross-Satisfy, sending a copy up the column. -/
def copy : Route where
  tiles := Gadgets.crossing true
  rails := railsOf
    ["#┌───┘##",
     "#│###.##",
     "┌┴┐##.##",
     "└^┘##.##",
     "#│##...#",
     "┌┘##.^.#",
     ">┌─┐#.#┌",
     "└┘#└r──>",
     "#####b#R"]
  inputs := [call 0 6 .west 0]
  outputs := [call 8 6 .west 12, call 5 (-1) .south 14]

def terminus : Route where
  tiles := Gadgets.terminus
  rails _ := []
  inputs := [call 0 0 .west 0]
  outputs := []

def chainStart : Route where
  tiles := Gadgets.chainStart
  rails := railsOf
    ["┌───────",
     "│#######",
     "│#######",
     "│#######",
     "│#######"]
  inputs := [call 0 4 .south 0]
  outputs := [call 8 0 .west 12]

def link : Route where
  tiles := Gadgets.andLink
  rails := railsOf
    ["─r─┐###┌",
     "##.│B^─┘",
     "##.├─>##",
     "┌b─┘#R##",
     "│#######"]
  inputs := [call 0 0 .west 0, call 0 4 .south 0]
  outputs := [call 8 0 .west 12]

def ascent : Route where
  tiles := Gadgets.ascent
  rails := railsOf ["┐", "│", "┘"]
  inputs := [call 0 2 .west 0]
  outputs := [call (-1) 0 .east 3]

def descent : Route where
  tiles := Gadgets.descent
  rails := railsOf
    ["#┌",
     "#│",
     "#│",
     "#│",
     "#│",
     "─┘"]
  inputs := [call 1 0 .east 0]
  outputs := [call (-1) 5 .east 7]

def fork : Route where
  tiles := Gadgets.fork
  rails := railsOf
    ["#┌┐",
     "─┘<",
     "##│"]
  inputs := [call 2 1 .east 0]
  outputs := [call (-1) 1 .east 5, call 2 3 .north 2]

def replicatorEnd : Route where
  tiles := Gadgets.replicatorEnd
  rails _ := []
  inputs := [call 1 0 .east 0]
  outputs := []

/-- A detour stays within its row's band, which has six lines above the row's own. -/
def heights : List Int := [0, 1, 2, 3, 4, 5, 6]

def all : List Route :=
  [source, entrance, copy, terminus, chainStart, link, ascent, descent, fork, replicatorEnd] ++
  Side.all.map straight ++
    [false, true].flatMap (fun kind => [turn kind, across kind, upwards kind]) ++
  heights.flatMap fun before => heights.map (shift before)

theorem valid : ∀ route ∈ all, route.Valid route.visits := by native_decide

theorem serve : ∀ route ∈ [source, entrance, across false, across true, copy, terminus, chainStart,
    link, ascent, descent, fork, replicatorEnd], route.Serves := by native_decide

theorem cross_in_matrix : ∀ kind, (across kind).Crosses (upwards kind) := by native_decide

theorem cross_in_green :
    (shift 0 0).Crosses (straight .north) ∧ (shift 0 0).Crosses (straight .south) := by
      native_decide

end Trainyard.Designs
