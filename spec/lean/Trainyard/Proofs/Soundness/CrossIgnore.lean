import Trainyard.Proofs.Soundness.Claims

/-! Cross-Ignore cannot lend its row's train to the column and take a later one in return. No bound
on single edges says that, since it turns on the one train going one way or the other. -/

namespace Trainyard.Gadgets.Ignore
open Crossing Run

variable {R : Run} {o : Position}

/-- If the row's train never goes east or south from the centre, only blue trains do: the column's
are painted blue, and there is nothing else for them to mix with. -/
theorem only_blue (holds : R.Holds crossIgnorePadded o)
    (north : R.Never ⟨o + centre, .north⟩) (east : R.Never ⟨o + centre, .east⟩)
    (diverted : ∀ t, R.train t ⟨o + centre, .west⟩ ≠ none →
      ∀ exit, R.sent t (o + centre) exit ≠ none → exit = .north)
    (t : Nat) (exit : Side) (other : exit ≠ .north) :
    (Bound.only .blue).Covers (R.sent t (o + centre) exit) := by
  obtain ⟨hasCentre, isFree, hasPainter, isPainter, _⟩ := cells
  have leaves {t} (fromSouth : (Bound.only .blue).Covers (R.train t ⟨o + centre, .south⟩))
      {exit} (other : exit ≠ .north) : (Bound.only .blue).Covers (R.sent t (o + centre) exit) := by
    intro colour sent
    have west := Decidable.byContradiction fun there =>
      other (diverted t there exit (by simp [sent]))
    have := out_covers (R := R) (t := t) (p := o + centre) exit
      (entering := fun side => if side = .south then .only .blue else .nothing)
      (fun side => by cases side <;> simp [Bound.nothing_covers, north t, east t, west, fromSouth])
      colour sent
    rw [holds _ hasCentre, isFree] at this
    clear sent other
    revert exit colour
    decide
  refine leaves ?_ other
  induction t with
  | zero => intro _ there; cases there
  | succ t earlier =>
    have going := leaves earlier (exit := .south) (by simp)
    refine afterMeeting_covers (e := ⟨o + centre, .south⟩) (mine := .only .blue)
      (oncoming := .only .blue) (fun colour sent => ?_) going
    have painter := Cell.eq_of_tile ((holds _ hasPainter).trans isPainter) (by simp)
    have below : Edge.source ⟨o + centre, .south⟩ = o + ⟨5, 8⟩ := by
      simp [Edge.source, centre]; rfl
    rw [Run.sent, below, painter] at sent
    exact decide_eq_true (leaving_painter sent)

/-- If the top had a train before the bottom, that was the row's only train. Then only blue trains
reach the splitter, and the station never gets its red one. -/
theorem top_needs_bottom (won : R.Won) (holds : R.Holds crossIgnorePadded o)
    (walled : ∀ e ∈ walls, R.Never (e.at o)) (oneRowTrain : R.Once (left.at o)) {T : Nat}
    (used : R.Used T (top.at o)) : R.Used T (bottom.at o) := by
  refine Classical.byContradiction fun noBottom => ?_
  obtain ⟨hasCentre, isFree, _, _, hasStation, isStation⟩ := cells
  have north : R.Never ⟨o + centre, .north⟩ := won.never holds none_from_north walled
  have east : R.Never ⟨o + centre, .east⟩ := won.never holds none_from_east walled
  obtain ⟨_, early, up⟩ := won.caused_by holds top_needs_centre walled used
  obtain ⟨t, rfl, _⟩ := sent_of_train up
  have south : R.train t ⟨o + centre, .south⟩ = none := Decidable.byContradiction fun there =>
    noBottom (won.caused_by holds south_needs_bottom walled ⟨t, by omega, there⟩)
  have alone {exit} (sent : R.sent t (o + centre) exit ≠ none) :
      R.train t ⟨o + centre, .west⟩ ≠ none ∧
      (R.cell (o + centre)).route (R.state t (o + centre)).flipped .west = some exit := by
    obtain ⟨entry, there, route⟩ := route_of_sent sent ((holds _ hasCentre).trans isFree)
    cases entry <;> simp_all [north t, east t]
  obtain ⟨rowTrain, goesNorth⟩ := alone (exit := .north)
    (by simpa [Position.beyond_at, train_beyond] using up)
  have blue := only_blue holds north east fun u there exit sent => by
    obtain rfl := won.once holds west_once walled (by simpa using oneRowTrain) u t there rowTrain
    exact Option.some.inj ((alone sent).2.symm.trans goesNorth)
  obtain ⟨u, _, side, delivered⟩ := won.station_entered ((holds _ hasStation).trans isStation)
  obtain rfl := List.mem_singleton.1 side
  refine keeps_nothing.1 (won.keeps (T := u) holds blue_starves_station ?_)
    ⟨u, Nat.le_refl _, delivered⟩
  simp only [List.forall_mem_singleton]
  rintro (_ | v) _
  · intro _ there; cases there
  · have unmet : R.sent v ((o + centre).neighbour .east) .west = none := by
      exact Option.map_eq_none_iff.1 (east (v + 1))
    rw [Position.beyond_at, train_beyond, Side.opposite, unmet]
    simpa [meet] using blue v .east (by simp)

end Trainyard.Gadgets.Ignore
