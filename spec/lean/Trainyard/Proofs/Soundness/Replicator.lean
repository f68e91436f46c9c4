import Trainyard.Proofs.Soundness.Matrix

/-! The Replicator and the lane to it stay empty until the last AND has fired. Its station needs a
train, so in a win the last AND does fire. -/

namespace Trainyard
open Gadgets

/-- The return lane and the Replicator, with the rock around them, but not the forks' outlets. -/
def Layout.Downstream (L : Layout) (p : Position) : Prop :=
  p.y ≤ 1 ∨ p.y ≤ 5 ∧ p.x ≤ L.greenWidth + 1

namespace Solution
variable {L : Layout} {R : Run} {t : Nat} {e : Edge}

theorem not_departure (S : Solution L R) {p : Position} (above : p.y < L.bottomY) :
    (R.tile p).isDeparture = false :=
  Bool.eq_false_iff.2 fun departs => by
    obtain ⟨_, _⟩ := S.station_of_departure departs
    omega

/-- A train that goes up a fork's outlet crashes into the splitter. -/
theorem never_up_outlet (S : Solution L R) {x : Int} (west : x ≤ L.greenWidth + 1) :
    R.Never ⟨⟨x, 5⟩, .south⟩ := by
  by_cases rock : R.tile ⟨x, 6⟩ = .rock
  · exact Run.never_from_rock rock
  obtain ⟨part, covers, allows⟩ := S.part_of rock
  have := L.measures
  cases part
  case fork number =>
    have splitter := (S.holds _ covers.1 _ fork_splitter.1).trans fork_splitter.2
    have outlet := allows.2.1
    rw [show (Part.fork number).origin L + ⟨2, 1⟩ = ⟨x, 5⟩ by
      coordinates at outlet ⊢; omega] at splitter
    refine fun t => Option.eq_none_iff_forall_ne_some.2 fun _ there => ?_
    simpa [splitter, Cell.accepts] using S.won.accepted there
  all_goals coordinates at covers; omega

theorem fired_of_downstream (S : Solution L R) (inside : L.Downstream e.position)
    (there : R.train t e ≠ none) : R.Used t L.fired := by
  have := L.measures
  have := S.hasClause
  obtain ⟨⟨⟨x, y⟩, side⟩, to, outside, used⟩ := Run.entered_of_occupied (region := L.Downstream)
    (fun p inside => S.not_departure (by unfold Layout.Downstream at inside; coordinates; omega))
    inside there
  have toOpen := mt (S.rock (p := ⟨x, y⟩)) (used.elim fun _ h => S.won.not_rock h.2)
  have notUnder := mt Wall.underReturnLane toOpen
  have notBeyond := mt Wall.beyondBoard toOpen
  have notBefore := mt Wall.beforeChain (mt S.never_from_wall fun never => never.unused used)
  unfold Layout.Downstream at to outside
  cases side <;> coordinates at to outside notUnder notBeyond notBefore
  case south =>
    by_cases outlet : y = 5
    · exact absurd (outlet ▸ used) (S.never_up_outlet (by omega)).unused
    · rwa [show L.fired = ⟨⟨x, y⟩, .south⟩ by
        simp only [Layout.fired, Ascent.middle]; coordinates; omega]
  all_goals omega

/-- The step at which the argument stops the clock. -/
theorem first_firing (S : Solution L R) :
    ∃ T, R.Used T L.fired ∧ ∀ t < T, ∀ e, L.Downstream e.position → R.train t e = none := by
  have := L.measures
  obtain ⟨t, _, _, there⟩ := S.won.station_entered
    ((S.holds .replicatorEnd trivial _ replicatorEnd_station.1).trans replicatorEnd_station.2)
  have fired := S.fired_of_downstream (by unfold Layout.Downstream; coordinates; omega) there
  clear there
  induction t using Nat.strongRecOn with
  | ind t earlier =>
    by_cases first : ∀ u < t, ∀ e, L.Downstream e.position → R.train u e = none
    · exact ⟨t, fired, first⟩
    · simp only [Classical.not_forall] at first
      obtain ⟨u, before, _, inside, there⟩ := first
      exact earlier u before (S.fired_of_downstream inside there)

/-- With no row there is no station, and so no train at all. -/
theorem hasRow (S : Solution L R) : 0 < L.rows := by
  refine Decidable.byContradiction fun noRow => ?_
  have := L.measures
  obtain ⟨_, ⟨_, _, there⟩, _⟩ := S.first_firing
  obtain ⟨_, _, outside, _⟩ := Run.entered_of_occupied (region := fun _ => True)
    (fun p _ => Bool.eq_false_iff.2 fun departs => by
      obtain ⟨_, _⟩ := S.station_of_departure departs
      omega) trivial there
  exact outside trivial

end Solution

end Trainyard
