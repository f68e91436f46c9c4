import Trainyard.Rules.Encounters

/-! One step of the game. See "One step" in `spec/README.md`. -/

namespace Trainyard

inductive Rules | paper | game

abbrev State := Position → CellState

def Level.cellAt (level : Level) (p : Position) : Cell :=
  if 0 ≤ p.x ∧ p.x < level.width ∧ 0 ≤ p.y ∧ p.y < level.height then level.cells p else leave_board

/-- Everywhere that a train can be: the board, and one cell beyond each border. -/
def Level.positions (level : Level) : List Position :=
  (List.range (level.height + 2)).flatMap fun (y : Nat) =>
    (List.range (level.width + 2)).map fun (x : Nat) => ⟨x - 1, y - 1⟩

/-- A departure station that still holds trains sends out the next. -/
def depart (cell : Cell) (here : CellState) : List Transit :=
  match cell, here.stock with
  | .departure side _, colour :: _ => [⟨none, side, colour⟩]
  | _, _ => []

/-- The trains that cross a cell in this step, before they merge. -/
def transits (cell : Cell) (here : CellState) : List Transit :=
  touch cell (admitted cell here) ++ depart cell here

/-- The train that leaves a cell by a side. -/
def leaving (cell : Cell) (here : CellState) : Side → Option Colour := merge (transits cell here)

/-- What a station holds or wants once trains have arrived and departed. -/
def stockAfter (cell : Cell) (here : CellState) : List Colour :=
  match cell with
  | .departure .. => here.stock.tail
  | .arrival .. => here.colours.foldl List.erase here.stock
  | _ => []

/-- A switch flips once for each train that was on it. -/
def flip_game (inCell : List Transit) : Nat := inCell.length

/-- A switch flips once for each train that leaves it, counted after merging. -/
def flip_paper (inCell : List Transit) : Nat := (Side.all.filterMap (merge inCell)).length

def flippedAfter (rules : Rules) (cell : Cell) (here : CellState) : Bool :=
  let flips := match rules with
    | .game => flip_game (transits cell here)
    | .paper => flip_paper (transits cell here)
  match cell with
  | .free rails => rails.isSwitch && (here.flipped ^^ flips % 2 = 1)
  | _ => false

/-- The train that enters a cell by a side is the one that left the next cell towards it. -/
def move (level : Level) (state : State) (p : Position) (side : Side) : Option Colour :=
  let next := p.neighbour side
  (leaving (level.cellAt next) (state next) side.opposite).map fun colour =>
    meet colour (leaving (level.cellAt p) (state p) side)

/-- The state that the next step begins with, if there is a next step. -/
def advance (rules : Rules) (level : Level) (state : State) : State := fun p =>
  { trains := move level state p
    flipped := flippedAfter rules (level.cellAt p) (state p)
    stock := stockAfter (level.cellAt p) (state p) }

inductive Verdict | won | crashed | stalled

/-- With no train moving, the run is won if every arrival station is satisfied. No departure
station holds a train then, or it would have sent one. -/
def «end» (level : Level) (state : State) : Verdict :=
  if level.positions.all fun p => (stockAfter (level.cellAt p) (state p)).isEmpty then .won
  else .stalled

inductive Progress
  | running (state : State)
  | ended (verdict : Verdict)

def step (rules : Rules) (level : Level) (state : State) : Progress :=
  if level.positions.any fun p => crashes (level.cellAt p) (state p) then .ended .crashed
  else if level.positions.all fun p => (transits (level.cellAt p) (state p)).isEmpty then
    .ended («end» level state)
  else .running (advance rules level state)

end Trainyard
