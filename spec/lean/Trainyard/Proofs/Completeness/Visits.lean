import Trainyard.Proofs.Basics.Cells

/-! A visit says what one cell does in one step: by which sides trains come and go, and which
colours they may have. Whether the cell really does that is a finite check. -/

namespace Trainyard

/-- A train on each side that is listed, in one of the colours listed for that side. -/
abbrev Traffic := List (Side × Colour)

/-- There is a train exactly if some colour is expected, and it has such a colour. -/
def Expected (colours : Colour → Prop) : Option Colour → Prop
  | some colour => colours colour
  | none => ∀ colour, ¬ colours colour

instance (colours : Colour → Prop) [DecidablePred colours] (train : Option Colour) :
    Decidable (Expected colours train) := by cases train <;> unfold Expected <;> infer_instance

namespace Traffic

def Fits (traffic : Traffic) (trains : Side → Option Colour) : Prop :=
  ∀ side, Expected (fun colour => (side, colour) ∈ traffic) (trains side)

instance (traffic : Traffic) (trains : Side → Option Colour) : Decidable (traffic.Fits trains) := by
  unfold Fits; infer_instance

/-- Every state of a cell, at its first visit, whose trains fit. -/
def states (traffic : Traffic) (cell : Cell) : List CellState :=
  let on (side : Side) := (none :: Colour.all.map some).filter
    (Expected fun colour => (side, colour) ∈ traffic)
  (on .north).flatMap fun north => (on .east).flatMap fun east =>
  (on .south).flatMap fun south => (on .west).flatMap fun west =>
  [false, true].map fun flipped =>
    ⟨fun | .north => north | .east => east | .south => south | .west => west, flipped, cell.stock⟩

theorem mem_states {traffic : Traffic} {cell : Cell} {here : CellState}
    (fits : traffic.Fits here.trains) (first : here.stock = cell.stock) :
    here ∈ traffic.states cell := by
  have listed (train : Option Colour) : train ∈ none :: Colour.all.map some := by
    cases train <;> simp
  simp only [states, List.mem_flatMap, List.mem_filter, listed, true_and, decide_eq_true_eq]
  refine ⟨_, fits .north, _, fits .east, _, fits .south, _, fits .west,
    List.mem_map.2 ⟨here.flipped, by cases here.flipped <;> simp, ?_⟩⟩
  cases here
  simp only [CellState.mk.injEq, true_and]
  exact ⟨funext fun side => by cases side <;> rfl, first.symm⟩

end Traffic

/-- The cell turns this traffic into that, however its switch stands, and a station is then done.
No side is used both ways, so no train will meet another head-on. -/
def Cell.Handles (cell : Cell) (ins outs : Traffic) : Prop :=
  (∀ way ∈ ins, ∀ other ∈ outs, way.1 ≠ other.1) ∧
  ∀ here ∈ ins.states cell,
    crashes cell here = false ∧ outs.Fits (leaving cell here) ∧ stockAfter cell here = []

instance (cell : Cell) (ins outs : Traffic) : Decidable (cell.Handles ins outs) := by
  unfold Cell.Handles; infer_instance

def Cell.rails : Cell → Rails
  | .free rails => rails
  | _ => []

def Cell.crossing : Cell := .free [.eastWest, .northSouth]

structure Visit where
  position : Position
  time : Int
  /-- With its rails. -/
  cell : Cell
  ins : Traffic
  outs : Traffic
  deriving DecidableEq

namespace Visit

def Sound (v : Visit) : Prop := v.cell ≠ .rock ∧ v.cell.rails.Legal ∧ v.cell.Handles v.ins v.outs

/-- Nothing brings this visit about, so it must be in step 0. -/
def IsFirst (v : Visit) : Prop := v.ins = [] ∨ v.cell.isDeparture

def fromWest (v : Visit) : Bool := v.ins.any (·.1 = .west)

/-- Two visits can share a crossing, even in the same step. -/
def Crosses (v w : Visit) : Prop :=
  v.cell = .crossing ∧ w.cell = .crossing ∧ v.fromWest ≠ w.fromWest ∧
  Cell.crossing.Handles (v.ins ++ w.ins) (v.outs ++ w.outs)

instance (v : Visit) : Decidable v.Sound := by unfold Sound Rails.Legal; infer_instance
instance (v : Visit) : Decidable v.IsFirst := by unfold IsFirst; infer_instance
instance (v w : Visit) : Decidable (v.Crosses w) := by unfold Crosses; infer_instance

end Visit

/-- A train on an edge at the start of a step. -/
structure Call where
  edge : Edge
  time : Int
  deriving DecidableEq

def Visit.Takes (v : Visit) (call : Call) (colour : Colour) : Prop :=
  ∃ way ∈ v.ins, call = ⟨⟨v.position, way.1⟩, v.time⟩ ∧ colour = way.2

def Visit.Sends (v : Visit) (call : Call) (colour : Colour) : Prop :=
  ∃ way ∈ v.outs, call = ⟨v.position.beyond way.1, v.time + 1⟩ ∧ colour = way.2

instance (v : Visit) (call : Call) (colour : Colour) : Decidable (v.Takes call colour) := by
  unfold Visit.Takes; infer_instance

instance (v : Visit) (call : Call) (colour : Colour) : Decidable (v.Sends call colour) := by
  unfold Visit.Sends; infer_instance

end Trainyard
