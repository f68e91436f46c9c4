import Trainyard.Proofs.Soundness.Bounds

/-! Finds certificates while the proof is built. Nothing here is trusted: the checker has the last
word. -/

namespace Trainyard

/-- A table has four slots for each cell of the drawing and of the frame around it. -/
def Edge.slot (g : Level) (e : Edge) : Nat :=
  4 * ((e.position.y + 1) * (g.width + 2) + e.position.x + 1).toNat + Side.all.idxOf e.side

def readBounds (g : Level) (table : Array Bound) : Certificate :=
  fun e => table.getD (e.slot g) .nothing

/-- Starts with nothing on any edge, and widens the bounds until they follow from themselves. -/
def findBounds (g : Level) (given : List (Edge × Bound)) (goal : Edge) : Array Bound := Id.run do
  let edges := goal :: (Position.grid g.width g.height).flatMap fun p => Side.all.map (⟨p, ·⟩)
  let mut table := Array.replicate (4 * (g.width + 2) * (g.height + 2)) Bound.nothing
  -- Each round but the last widens a bound, and a bound can be widened twice.
  for _ in List.range (2 * edges.length + 1) do
    let mut changed := false
    for e in edges do
      let bounds := readBounds g table
      unless bounds.Follows g given e do
        table := table.setIfInBounds (e.slot g) ((bounds e).join (bounds.next g given e))
        changed := true
    unless changed do break
  return table

/-- A certificate is found, and the checker accepts it. -/
def entails (g : Level) (given : List (Edge × Bound)) (goal : Edge) (bound : Bound) : Bool :=
  (readBounds g (findBounds g given goal)).Proves g given goal bound

/-- No train is on `goal` before one has been on one of the `causes`. None comes through `walls`. -/
def needs (g : Level) (walls causes : List Edge) (goal : Edge) : Bool :=
  entails g ((walls ++ causes).map (·, .nothing)) goal .nothing

namespace Run.Won
variable {R : Run} {g : Level} {o : Position} {goal : Edge} {T : Nat}

theorem keeps (won : R.Won) (holds : R.Holds g o) {given : List (Edge × Bound)} {bound : Bound}
    (checked : entails g given goal bound)
    (assumed : ∀ fact ∈ given, R.Keeps T (fact.1.at o) fact.2) : R.Keeps T (goal.at o) bound :=
  Certificate.Proves.sound (of_decide_eq_true checked) won holds assumed

theorem caused (won : R.Won) (holds : R.Holds g o) {walls causes : List Edge}
    (checked : needs g walls causes goal) (walled : ∀ e ∈ walls, R.Never (e.at o))
    (used : R.Used T (goal.at o)) : ∃ e ∈ causes, R.Used T (e.at o) := by
  refine Classical.byContradiction fun none => keeps_nothing.1 (won.keeps holds checked ?_) used
  simp only [List.forall_mem_map, List.mem_append, keeps_nothing]
  rintro e (wall | cause) used
  · exact (walled e wall).unused used
  · exact none ⟨e, cause, used⟩

theorem caused_by (won : R.Won) (holds : R.Holds g o) {walls : List Edge} {cause : Edge}
    (checked : needs g walls [cause] goal) (walled : ∀ e ∈ walls, R.Never (e.at o))
    (used : R.Used T (goal.at o)) : R.Used T (cause.at o) := by
  simpa using won.caused holds checked walled used

theorem never (won : R.Won) (holds : R.Holds g o) {walls : List Edge}
    (checked : needs g walls [] goal) (walled : ∀ e ∈ walls, R.Never (e.at o)) :
    R.Never (goal.at o) := fun t =>
  Decidable.byContradiction fun there => by
    simpa using won.caused holds checked walled ⟨t, Nat.le_refl t, there⟩

end Run.Won

end Trainyard
