import Trainyard.Proofs.Basics.Runs
import Trainyard.Proofs.Completeness.Visits

/-! A timetable lists every visit of a run. Its conditions speak of one or two visits at a time,
and none needs the run itself. This file draws out what follows from them alone. -/

namespace Trainyard

structure Timetable (level : Level) where
  Has : Visit → Prop
  sound : ∀ {v}, Has v → v.Sound
  first : ∀ {v}, Has v → v.IsFirst → v.time = 0
  onTile : ∀ {v}, Has v → v.cell.tile = level.cellAt v.position
  shared : ∀ {v w}, Has v → Has w → v.position = w.position → v = w ∨ v.Crosses w
  taken : ∀ {v call colour}, Has v → v.Sends call colour → ∃ w, Has w ∧ w.Takes call colour
  sent : ∀ {w call colour}, Has w → w.Takes call colour → ∃ v colour, Has v ∧ v.Sends call colour
  stations : ∀ {p}, (level.cellAt p).stock ≠ [] → ∃ v, Has v ∧ v.position = p

namespace Timetable
variable {level : Level} (T : Timetable level) {v w : Visit}

/-- A cell has at most one visit from the west, and one other. -/
theorem same_of_fromWest (hv : T.Has v) (hw : T.Has w) (place : v.position = w.position)
    (way : v.fromWest = w.fromWest) : v = w :=
  (T.shared hv hw place).resolve_right fun crosses => crosses.2.2.1 way

/-- So a finite board has only finitely many visits. -/
theorem bounded : ∃ bound : Nat, ∀ v, T.Has v → v.time.natAbs < bound := by
  suffices ∀ slots : List (Position × Bool), ∃ bound : Nat, ∀ v, T.Has v →
      (v.position, v.fromWest) ∈ slots → v.time.natAbs < bound by
    obtain ⟨bound, all⟩ := this (level.positions.flatMap fun p => [(p, false), (p, true)])
    refine ⟨bound, fun v has => all v has (List.mem_flatMap.2 ⟨v.position, ?_, by simp⟩)⟩
    exact (Level.near_of_not_rock fun rock =>
      (T.sound has).1 (Cell.eq_of_tile ((T.onTile has).trans rock) (by simp))).1
  intro slots
  induction slots with
  | nil => exact ⟨0, by simp⟩
  | cons slot rest others =>
    obtain ⟨bound, others⟩ := others
    by_cases used : ∃ w, T.Has w ∧ (w.position, w.fromWest) = slot
    · obtain ⟨w, hw, rfl⟩ := used
      refine ⟨bound + w.time.natAbs + 1, fun v hv member => ?_⟩
      obtain same | later := List.mem_cons.1 member
      · rw [T.same_of_fromWest hv hw (Prod.mk.inj same).1 (Prod.mk.inj same).2]; omega
      · have := others v hv later; omega
    · exact ⟨bound, fun v hv member => others v hv
        ((List.mem_cons.1 member).resolve_left fun same => used ⟨v, hv, same⟩)⟩

/-- A visit before step 0 would need an earlier one, and so on without end. -/
theorem time_nonneg (has : T.Has v) : 0 ≤ v.time := by
  obtain ⟨bound, bounded⟩ := T.bounded
  suffices ∀ steps : Nat, ∀ v, T.Has v → v.time < 0 → steps < bound + v.time by
    have := this bound v has; omega
  intro steps
  induction steps with
  | zero => intro v has _; have := bounded v has; omega
  | succ steps earlier =>
    intro v has early
    obtain ⟨way, member⟩ := List.exists_mem_of_ne_nil v.ins fun none => by
      have := T.first has (.inl none); omega
    obtain ⟨w, _, hw, _, _, same, _⟩ := T.sent has ⟨way, member, rfl, rfl⟩
    have := earlier w hw
    have : v.time = w.time + 1 := congrArg Call.time same
    omega

/-- The traffic of all the visits to a cell in a step. -/
def During (traffic : Visit → Traffic) (t : Nat) (p : Position) (side : Side) (colour : Colour) :
    Prop :=
  ∃ v, T.Has v ∧ v.position = p ∧ v.time = t ∧ (side, colour) ∈ traffic v

theorem handles {t : Nat} (has : T.Has v) (now : v.time = t) :
    ∃ ins outs, v.cell.Handles ins outs ∧
      (∀ side colour, (side, colour) ∈ ins ↔ T.During (·.ins) t v.position side colour) ∧
      (∀ side colour, (side, colour) ∈ outs ↔ T.During (·.outs) t v.position side colour) := by
  by_cases company : ∃ w, T.Has w ∧ w.position = v.position ∧ w.time = t ∧ w ≠ v
  · obtain ⟨w, hw, place, _, other⟩ := company
    obtain ⟨cell, _, ways, handles⟩ := (T.shared has hw place.symm).resolve_left other.symm
    have two (u) (hu : T.Has u) (there : u.position = v.position) : u = v ∨ u = w := by
      have := T.same_of_fromWest hu has there
      have := T.same_of_fromWest hu hw (there.trans place.symm)
      cases _ : u.fromWest <;> cases _ : v.fromWest <;> grind
    refine ⟨_, _, cell ▸ handles, ?_, ?_⟩ <;> simp only [During, List.mem_append] <;> grind
  · refine ⟨_, _, (T.sound has).2.2, ?_, ?_⟩ <;> simp only [During] <;> grind

/-- What leaves one cell is what enters the next. -/
theorem enters_of_leaves {t : Nat} {e : Edge} {colour : Colour}
    (leaves : T.During (·.outs) t e.source e.side.opposite colour) :
    T.During (·.ins) (t + 1) e.position e.side colour := by
  obtain ⟨v, hv, place, now, member⟩ := leaves
  obtain ⟨w, hw, ⟨side, _⟩, member, same, rfl⟩ := T.taken hv ⟨_, member, rfl, rfl⟩
  obtain ⟨rfl, _⟩ : e = ⟨w.position, side⟩ ∧ v.time + 1 = w.time := by simpa [place] using same
  exact ⟨w, hw, rfl, by omega, member⟩

theorem leaves_of_enters {t : Nat} {e : Edge} {colour : Colour}
    (enters : T.During (·.ins) t e.position e.side colour) :
    ∃ before colour, t = before + 1 ∧ T.During (·.outs) before e.source e.side.opposite colour := by
  obtain ⟨w, hw, place, now, member⟩ := enters
  obtain ⟨v, _, hv, ⟨side, sent⟩, out, same, _⟩ := T.sent hw ⟨_, member, rfl, rfl⟩
  obtain ⟨rfl, _⟩ : e = v.position.beyond side ∧ w.time = v.time + 1 := by simpa [place] using same
  have := T.time_nonneg hv
  exact ⟨t - 1, sent, by omega, v, hv, by simp [Position.beyond, Edge.source], by omega,
    by simpa [Position.beyond] using out⟩

/-- No edge is used in both directions. -/
theorem one_way {t u : Nat} {p : Position} {side : Side} {first second : Colour}
    (enters : T.During (·.ins) t p side first) : ¬ T.During (·.outs) u p side second := by
  rintro ⟨w, hw, there, _, out⟩
  obtain ⟨v, hv, here, _, into⟩ := enters
  obtain rfl | crosses := T.shared hv hw (here.trans there.symm)
  · exact (T.sound hv).2.2.1 _ into _ out rfl
  · exact crosses.2.2.2.1 _ (List.mem_append_left _ into) _ (List.mem_append_right _ out) rfl

end Timetable

end Trainyard
