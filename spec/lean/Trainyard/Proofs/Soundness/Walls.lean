import Trainyard.Proofs.Basics.Parts
import Trainyard.Proofs.Soundness.Trains

/-! Where the level is rock. A gadget is sealed partly by its own cells and partly by its
neighbours', so these facts are about the whole layout. -/

namespace Trainyard

/-- What matters of the cells of a part that are not rock. -/
def Part.Allows (part : Part) (p : Position) (cell : Cell) : Prop :=
  match part with
  | station _ | standIn => True
  | green => cell = .free []
  | entrance _ => cell.isDeparture = false ∧ (p.x = 0 → p.y = 1) ∧ (p.x = 3 → p.y = 1)
  | crossing .. =>
    cell.isDeparture = false ∧ (p.y = 8 → 5 ≤ p.x) ∧ (cell.sends .east → p.x = 7 → p.y = 6)
  | chainStart => cell.isDeparture = false ∧ (p.x = 0 ∨ p.y = 0)
  | link _ =>
    cell.isDeparture = false ∧ (p.y = 4 → p.x = 0) ∧ (p.y = 3 → p.x < 7) ∧ (p.y = 1 → 0 < p.x)
  | fork _ => cell.isDeparture = false ∧ (p.y = 2 → p.x = 2) ∧ (p.y = 2 → cell = .free [])
  | _ => cell.isDeparture = false

theorem Part.allows (L : Layout) (part : Part) : ∀ p, (part.drawing L).Contains p →
    (part.drawing L).cells p ≠ .rock → part.Allows p ((part.drawing L).cells p) := by
  cases part <;> simp only [Part.drawing, Part.Allows]
  case green | standInLane | returnLane => exact fun _ _ _ => rfl
  case crossing row column => cases L.mentions row column <;> native_decide
  all_goals native_decide

/-- The stretches of rock that seal the gadgets and the lanes. -/
inductive Wall (L : Layout) (p : Position) : Prop
  | underReturnLane : p.y = 1 ∧ L.detourX + 1 < p.x ∧ p.x < L.columnX L.columns → Wall L p
  | beforeChain : 2 ≤ p.y ∧ p.y ≤ 6 ∧ L.detourX + 1 < p.x ∧ p.x < L.columnX 0 → Wall L p
  | besideGreen : p.x = L.greenWidth ∧ 6 ≤ p.y ∧ (p.y - 4) % 9 ≠ 0 → Wall L p
  | aboveEntrance :
    L.greenWidth ≤ p.x ∧ p.x < L.greenWidth + 4 ∧ (p.y - 2) % 9 = 0 ∧ 2 < p.y → Wall L p
  | aboveCrossing : 6 ≤ p.y ∧ (p.y - 6) % 9 = 0 ∧
    L.greenWidth + 4 ≤ p.x ∧ (p.x - L.greenWidth - 4) % 8 < 5 → Wall L p
  | underMatrix : p.y = L.bottomY ∧ L.greenWidth ≤ p.x → Wall L p
  | beforeLink :
    L.columnX 0 < p.x ∧ 5 ≤ p.y ∧ p.y ≤ 6 ∧ (p.x - L.columnX 0) % 8 = 7 → Wall L p
  | afterLink : L.columnX 0 < p.x ∧ p.y = 3 ∧ (p.x - L.columnX 0) % 8 = 0 → Wall L p
  | beyondBoard : L.columnX L.columns < p.x → Wall L p

/-- A winning run on the level of a layout that has a clause. -/
structure Solution (L : Layout) (R : Run) : Prop where
  won : R.Won
  tiles : ∀ p, R.tile p = L.level.cellAt p
  hasClause : 0 < L.columns

namespace Solution
variable {L : Layout} {R : Run} {p : Position}

theorem holds (S : Solution L R) (part : Part) (present : part.Exists L) :
    R.Holds (part.drawing L) (part.origin L) :=
  fun _ inside => (S.tiles _).trans (present.cellAt inside)

theorem part_of (S : Solution L R) (notRock : R.tile p ≠ .rock) :
    ∃ part : Part, part.Covers L p ∧ part.Allows (p - part.origin L) (R.tile p) := by
  rw [S.tiles] at notRock ⊢
  obtain ⟨part, covers⟩ := L.covered_of_not_rock notRock
  rw [covers.cellAt] at notRock ⊢
  exact ⟨part, covers, part.allows L _ covers.2 notRock⟩

theorem station_of_departure (S : Solution L R) (departs : (R.tile p).isDeparture) :
    ∃ number, 0 ≤ number ∧ number < L.stations ∧ p.x = 2 * number ∧ p.y = L.bottomY := by
  obtain ⟨part, covers, allows⟩ := S.part_of (p := p) fun rock =>
    by rw [rock] at departs; cases departs
  have := S.hasClause
  cases part <;> simp only [Part.Allows, departs, reduceCtorEq, false_and] at allows
  case station number => exact ⟨number, by coordinates at covers ⊢; omega⟩
  case standIn => coordinates at covers; omega
  case green => rw [allows] at departs; cases departs

theorem rock (S : Solution L R) (wall : Wall L p) : R.tile p = .rock := by
  refine Decidable.byContradiction fun notRock => ?_
  obtain ⟨part, covers, allows⟩ := S.part_of notRock
  have := L.measures
  have := S.hasClause
  cases part <;> simp only [Part.Allows] at allows <;> coordinates at covers allows <;>
    cases wall <;> rename_i place <;> coordinates at place <;> omega

theorem never_from_wall (S : Solution L R) {e : Edge} (wall : Wall L e.source) : R.Never e :=
  Run.never_from_rock (S.rock wall)

/-- Only a row's train can go east into a crossing. -/
theorem never_from_west (S : Solution L R) {row column y : Int}
    (present : (Part.crossing row column).Exists L) (other : 0 ≤ y ∧ y < 9 ∧ y ≠ 6) :
    R.Never (Edge.at ⟨⟨0, y⟩, .west⟩ ((Part.crossing row column).origin L)) := by
  refine Run.never_of_shut (Bool.eq_false_iff.2 fun sends => ?_)
  change (R.tile _).sends .east at sends
  obtain ⟨part, covers, allows⟩ := S.part_of fun rock => by rw [rock] at sends; cases sends
  have := L.measures
  cases part <;> simp only [Part.Allows, sends, true_imp_iff] at allows <;>
    coordinates at covers allows present
  case entrance | crossing => have := allows.2; omega
  all_goals omega

end Solution

/-- Shows that no train comes over an edge, from the stretch of wall behind it. -/
macro "walled_by" S:term:max wall:term : tactic =>
  `(tactic| exact Solution.never_from_wall $S ($wall (by coordinates; omega)))

end Trainyard
