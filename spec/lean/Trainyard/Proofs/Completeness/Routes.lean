import Trainyard.Proofs.Completeness.Visits

/-! A route is a small piece of a timetable: the visits that some trains pay to one drawing, counted
from its corner and from the step at which they come. `Route.Valid` is its checker. -/

namespace Trainyard

/-- `├` and `┴` are switches, on which two trains merge. -/
def railsOf (rows : List String) : Position → Rails :=
  let drawing := draw
    [('─', .free [.eastWest]), ('│', .free [.northSouth]), ('┼', .crossing),
     ('┌', .free [.southEast]), ('┐', .free [.southWest]),
     ('└', .free [.northEast]), ('┘', .free [.northWest]),
     ('├', .free [.northEast, .southEast]), ('┴', .free [.northWest, .northEast])] rows
  fun p => (drawing.cells p).rails

structure Route where
  tiles : Level
  rails : Position → Rails
  /-- A train of any colour comes at each of these. -/
  inputs : List Call
  outputs : List Call
  /-- The colours that its trains may touch on a crossing. -/
  crossedBy : List Colour := []

namespace Route
variable (route : Route)

/-- What the trains that are due in a cell do there. It is not trusted: `Valid` checks it. -/
def visit (due : List (Edge × Colour)) (time : Int) (p : Position) : Visit :=
  let cell := (route.tiles.cells p).withRails (route.rails p)
  let ins : Traffic := (due.filter (·.1.position = p)).map fun (e, colour) => (e.side, colour)
  let alone : Traffic := (ins.states cell).flatMap fun here =>
    Side.all.filterMap fun side => (leaving cell here side).map (side, ·)
  let touched : Traffic := if cell ≠ .crossing then [] else
    alone.flatMap fun (side, colour) => route.crossedBy.map fun other =>
      (side, mix_colours [colour, other])
  ⟨p, time, cell, ins, (alone ++ touched).eraseDups⟩

/-- No route of ours takes more steps. -/
def longest : Nat := 15

/-- The visits, found by following the trains. -/
def visits : List Visit := Id.run do
  let mut due := route.inputs.flatMap fun call => Colour.all.map (call.edge, ·)
  let mut departing := (Position.grid route.tiles.width route.tiles.height).filter fun p =>
    (route.tiles.cells p).isDeparture
  let mut found := []
  for time in List.range longest do
    let places := (departing ++ due.map (·.1.position)).eraseDups.filter route.tiles.Contains
    let now := places.map (route.visit due time)
    found := found ++ now
    due := now.flatMap fun v => v.outs.map fun (side, colour) => (v.position.beyond side, colour)
    departing := []
  return found

/-- The visits make a timetable, but for the trains at the inputs and the outputs. -/
structure Valid (visits : List Visit) : Prop where
  sound : ∀ v ∈ visits, v.Sound ∧ (v.IsFirst → v.time = 0 ∧ route.inputs = [])
  onTile : ∀ v ∈ visits, route.tiles.Contains v.position ∧
    v.cell.tile = route.tiles.cells v.position
  apart : ∀ v ∈ visits, ∀ w ∈ visits, v.position = w.position → v = w
  taken : ∀ v ∈ visits, ∀ way ∈ v.outs, let call : Call := ⟨v.position.beyond way.1, v.time + 1⟩
    call ∈ route.outputs ∨ ∃ w ∈ visits, w.Takes call way.2
  sent : ∀ w ∈ visits, ∀ way ∈ w.ins, let call : Call := ⟨⟨w.position, way.1⟩, w.time⟩
    call ∈ route.inputs ∨ ∃ v ∈ visits, ∃ colour ∈ Colour.all, v.Sends call colour
  inputs : ∀ call ∈ route.inputs, ∀ colour, ∃ w ∈ visits, w.Takes call colour
  outputs : ∀ call ∈ route.outputs, ∃ v ∈ visits, ∃ colour ∈ Colour.all, v.Sends call colour

instance (visits : List Visit) : Decidable (route.Valid visits) :=
  decidable_of_iff' (_ ∧ _ ∧ _ ∧ _ ∧ _ ∧ _ ∧ _)
    ⟨fun ⟨a, b, c, d, e, f, g⟩ => And.intro a <| And.intro b <| And.intro c <| And.intro d <|
      And.intro e <| And.intro f g,
     fun ⟨a, b, c, d, e, f, g⟩ => ⟨a, b, c, d, e, f, g⟩⟩

/-- Every station of the drawing has its visit. -/
def Serves : Prop :=
  ∀ p, route.tiles.Contains p → (route.tiles.cells p).stock ≠ [] →
    ∃ v ∈ route.visits, v.position = p

/-- The two can be laid on the same drawing, whenever their trains come. -/
def Crosses (other : Route) : Prop :=
  let others := other.visits
  ∀ v ∈ route.visits, ∀ w ∈ others, v.position = w.position → v.Crosses w ∧ w.Crosses v

instance : Decidable route.Serves := by unfold Serves; infer_instance
instance (other : Route) : Decidable (route.Crosses other) := by unfold Crosses; infer_instance

end Route

end Trainyard
