import Trainyard.Proofs.Basics.Parts
import Trainyard.Proofs.Completeness.Timetable

/-! On the rails that a timetable's visits name, the run keeps to the timetable, and so it wins. -/

namespace Trainyard.Timetable
variable {level : Level} (T : Timetable level) (rules : Rules) {v : Visit}

open Classical in
noncomputable def rails (p : Position) : Rails :=
  if visited : ∃ v, T.Has v ∧ v.position = p then visited.choose.cell.rails else []

theorem rails_legal (p : Position) : (T.rails p).Legal := by
  unfold rails
  split
  · exact (T.sound (Exists.choose_spec ‹∃ v, T.Has v ∧ _›).1).2.1
  · simp [Rails.Legal]

noncomputable def run : Run := ⟨rules, level.withRails T.rails⟩

theorem cell_eq (has : T.Has v) : (T.run rules).cell v.position = v.cell := by
  have visited : ∃ w, T.Has w ∧ w.position = v.position := ⟨v, has, rfl⟩
  have : visited.choose.cell = v.cell := by
    obtain same | crosses := T.shared visited.choose_spec.1 has visited.choose_spec.2
    · rw [same]
    · rw [crosses.1, crosses.2.1]
  simp only [Run.cell, run, Level.cellAt_withRails, rails, dif_pos visited, this, ← T.onTile has]
  cases v.cell <;> rfl

theorem visited_of_stock {p : Position} {t : Nat} (left : (T.run rules).stock t p ≠ []) :
    ∃ v, T.Has v ∧ v.position = p := by
  refine T.stations fun none => left ?_
  have := (T.run rules).stock_sublist (Nat.zero_le t) p
  rw [Run.stock_zero, Run.cell, run, Level.cellAt_withRails, ← Cell.stock_tile, Cell.tile_withRails,
    Cell.stock_tile, none] at this
  exact List.sublist_nil.1 this

/-- The trains are where the timetable has them, and a station changes only when it is visited. -/
structure OnTime (t : Nat) : Prop where
  trains : ∀ e, Expected (T.During (·.ins) t e.position e.side) ((T.run rules).train t e)
  waiting : ∀ v, T.Has v → t ≤ v.time → (T.run rules).stock t v.position = v.cell.stock
  done : ∀ v, T.Has v → v.time < t → (T.run rules).stock t v.position = []

variable {T rules} {t : Nat}

theorem OnTime.empty (onTime : T.OnTime rules t) {p : Position}
    (unvisited : ¬ ∃ v, T.Has v ∧ v.position = p ∧ v.time = t) (side : Side) :
    ((T.run rules).state t p).trains side = none := by
  refine Option.eq_none_iff_forall_ne_some.2 fun colour there => ?_
  have expected := onTime.trains ⟨p, side⟩
  rw [Run.train, there] at expected
  obtain ⟨v, has, place, now, _⟩ := expected
  exact unvisited ⟨v, has, place, now⟩

/-- A cell with no visit in this step does nothing: a departure station had its visit in step 0. -/
theorem OnTime.rests (onTime : T.OnTime rules t) {p : Position}
    (unvisited : ¬ ∃ v, T.Has v ∧ v.position = p ∧ v.time = t) :
    transits ((T.run rules).cell p) ((T.run rules).state t p) = [] ∧
    (T.run rules).stock (t + 1) p = (T.run rules).stock t p := by
  obtain ⟨_, transits, noColours⟩ := idle (cell := (T.run rules).cell p) (onTime.empty unvisited)
  have stock := (T.run rules).stock_sublist (Nat.zero_le t) p
  have sent (departs : ((T.run rules).cell p).isDeparture) : (T.run rules).stock t p = [] := by
    refine Decidable.byContradiction fun left => ?_
    obtain ⟨v, has, rfl⟩ := T.visited_of_stock rules left
    have := T.first has (.inr (T.cell_eq rules has ▸ departs))
    exact left
      (onTime.done v has (Decidable.byContradiction fun _ => unvisited ⟨v, has, rfl, by omega⟩))
  rw [transits, Run.stock_succ]
  rw [Run.stock_zero] at stock
  unfold Run.stock at *
  cases kind : (T.run rules).cell p <;> simp_all [depart, stockAfter, Cell.isDeparture, Cell.stock]

theorem OnTime.works (onTime : T.OnTime rules t) (has : T.Has v) (now : v.time = t) :
    crashes ((T.run rules).cell v.position) ((T.run rules).state t v.position) = false ∧
    (∀ side,
      Expected (T.During (·.outs) t v.position side) ((T.run rules).sent t v.position side)) ∧
    (T.run rules).stock (t + 1) v.position = [] := by
  obtain ⟨ins, outs, handles, entering, leaving⟩ := T.handles has now
  have := handles.2 ((T.run rules).state t v.position) (Traffic.mem_states
    (fun side => by simp only [entering]; exact onTime.trains ⟨v.position, side⟩)
    (onTime.waiting v has (by omega)))
  simpa only [Run.sent, Run.stock_succ, T.cell_eq rules has, Traffic.Fits, leaving] using this

theorem OnTime.sends (onTime : T.OnTime rules t) (p : Position) (side : Side) :
    Expected (T.During (·.outs) t p side) ((T.run rules).sent t p side) := by
  by_cases visited : ∃ v, T.Has v ∧ v.position = p ∧ v.time = t
  · obtain ⟨v, has, rfl, now⟩ := visited
    exact (onTime.works has now).2.1 side
  · rw [Run.sent, leaving, (onTime.rests visited).1]
    exact fun _ ⟨v, has, place, now, _⟩ => visited ⟨v, has, place, now⟩

theorem OnTime.next_trains (onTime : T.OnTime rules t) (e : Edge) :
    Expected (T.During (·.ins) (t + 1) e.position e.side) ((T.run rules).train (t + 1) e) := by
  have coming := onTime.sends e.source e.side.opposite
  have going := onTime.sends e.position e.side
  rw [Run.train_succ]
  generalize (T.run rules).sent t e.source _ = mine at coming
  generalize (T.run rules).sent t e.position _ = oncoming at going
  match mine, oncoming with
  | none, _ =>
    intro _ enters
    obtain ⟨_, colour, ⟨⟩, leaves⟩ := T.leaves_of_enters enters
    exact coming colour leaves
  | some _, none => exact T.enters_of_leaves coming
  | some _, some _ => exact absurd going (T.one_way (T.enters_of_leaves coming))

theorem onTime (T : Timetable level) (rules : Rules) (t : Nat) : T.OnTime rules t := by
  induction t with
  | zero =>
    refine ⟨fun e _ enters => ?_, fun v has _ => by rw [Run.stock_zero, T.cell_eq rules has],
      fun v has _ => by have := T.time_nonneg has; omega⟩
    obtain ⟨_, _, ⟨⟩, _⟩ := T.leaves_of_enters enters
  | succ t earlier =>
    refine ⟨earlier.next_trains, fun v has later => ?_, fun v has past => ?_⟩
    · by_cases visited : ∃ w, T.Has w ∧ w.position = v.position ∧ w.time = t
      · obtain ⟨w, hw, place, now⟩ := visited
        obtain rfl | crosses := T.shared hw has place
        · omega
        · rw [← place, (earlier.works hw now).2.2, crosses.2.1]; rfl
      · rw [(earlier.rests visited).2, earlier.waiting v has (by omega)]
    · by_cases now : v.time = t
      · exact (earlier.works has now).2.2
      · simpa [earlier.done v has (by omega)] using
          (T.run rules).stock_sublist (Nat.le_succ t) v.position

theorem solvable (T : Timetable level) (rules : Rules) : Solvable rules level := by
  refine ⟨T.rails, T.rails_legal, (T.run rules).wins_iff.2 ⟨fun t p => ?_, ?_⟩⟩
  · by_cases visited : ∃ v, T.Has v ∧ v.position = p ∧ v.time = t
    · obtain ⟨v, has, rfl, now⟩ := visited
      exact ((T.onTime rules t).works has now).1
    · exact (idle ((T.onTime rules t).empty visited)).1
  · obtain ⟨bound, bounded⟩ := T.bounded
    refine ⟨bound, fun p => ?_, fun p => Decidable.byContradiction fun left => ?_⟩
    · exact ((T.onTime rules bound).rests fun ⟨v, has, _, _⟩ => by have := bounded v has; omega).1
    · obtain ⟨v, has, rfl⟩ := T.visited_of_stock rules left
      exact left ((T.onTime rules _).done v has (by have := bounded v has; omega))

end Trainyard.Timetable
