import Trainyard.Proofs.Basics.Runs

/-! What holds of the trains in any winning run: where each comes from, and where it must go. -/

namespace Trainyard.Run
variable (R : Run)

def tile (p : Position) : Cell := (R.cell p).tile

/-- The board has this drawing with its corner at `origin`, under whatever rails. -/
def Holds (drawing : Level) (origin : Position) : Prop :=
  ∀ p, drawing.Contains p → R.tile (origin + p) = drawing.cells p

/-- A train has been on the edge by step `T`. -/
def Used (T : Nat) (e : Edge) : Prop := ∃ t ≤ T, R.train t e ≠ none

def Never (e : Edge) : Prop := ∀ t, R.train t e = none

/-- At most one train is ever on the edge. -/
def Once (e : Edge) : Prop := ∀ t u, R.train t e ≠ none → R.train u e ≠ none → t = u

variable {R} {t : Nat} {e : Edge} {p : Position}

theorem Never.unused {T : Nat} (never : R.Never e) : ¬ R.Used T e :=
  fun ⟨t, _, there⟩ => there (never t)

theorem sent_of_train (there : R.train t e ≠ none) :
    ∃ before, t = before + 1 ∧ R.sent before e.source e.side.opposite ≠ none := by
  cases t with
  | zero => exact absurd rfl there
  | succ before => exact ⟨before, rfl, by simpa [train_succ] using there⟩

theorem cause_of_sent {exit : Side} (leaves : R.sent t p exit ≠ none)
    (other : (R.tile p).isDeparture = false) :
    ∃ entry, R.train t ⟨p, entry⟩ ≠ none ∧ (R.tile p).leads entry exit := by
  simpa [tile, train] using leaving_has_cause leaves (by simpa [tile] using other)

theorem sends_of_sent {exit : Side} (leaves : R.sent t p exit ≠ none) : (R.tile p).sends exit := by
  cases departs : (R.tile p).isDeparture
  · obtain ⟨entry, _, way⟩ := cause_of_sent leaves departs
    exact decide_eq_true (.inr ⟨entry, way⟩)
  · exact decide_eq_true (.inl departs)

theorem never_of_shut (shut : (R.tile e.source).sends e.side.opposite = false) : R.Never e := by
  intro t
  refine Decidable.byContradiction fun there => ?_
  obtain ⟨_, _, leaves⟩ := sent_of_train there
  simp [sends_of_sent leaves] at shut

theorem never_from_rock (rock : R.tile e.source = .rock) : R.Never e :=
  never_of_shut (by simp [rock, Cell.sends, Cell.leads, Cell.isDeparture])

theorem route_of_sent {exit : Side} (leaves : R.sent t p exit ≠ none) (free : R.tile p = .free []) :
    ∃ entry, R.train t ⟨p, entry⟩ ≠ none ∧
      (R.cell p).route (R.state t p).flipped entry = some exit := by
  obtain ⟨rails, kind⟩ := Cell.free_of_tile free
  rw [sent, kind] at leaves
  exact kind ▸ leaving_free leaves

theorem Won.accepted (won : R.Won) {colour : Colour} (there : R.train t e = some colour) :
    (R.tile e.position).accepts e.side colour := by
  have safe := won.safe t e.position
  have admits := crashes_eq_false.1 safe _ _ there
  have stock := (R.stock_sublist (Nat.zero_le t) e.position).subset
  rw [tile, Cell.accepts_tile]
  rw [stock_zero] at stock
  cases kind : R.cell e.position <;> rw [kind] at admits safe stock
  case arrival =>
    obtain ⟨side, wanted⟩ := wanted_of_admitted safe there
    exact decide_eq_true ⟨side, stock wanted⟩
  all_goals
    simp_all [Cell.accepts, admission, admit_nothing, admit_painter, admit_splitter,
      Option.isSome_iff_ne_none]

theorem Won.not_rock (won : R.Won) (there : R.train t e ≠ none) : R.tile e.position ≠ .rock := by
  obtain ⟨colour, there⟩ := Option.ne_none_iff_exists'.1 there
  intro rock
  simpa [rock, Cell.accepts] using won.accepted there

/-- A station that wants one train is full after it. -/
theorem Won.once_into_station (won : R.Won) {sides : List Side} {wanted : Colour}
    (station : R.tile e.position = .arrival sides [wanted]) : R.Once e := by
  have kind := Cell.eq_of_tile station (by simp)
  have needs {t} (there : R.train t e ≠ none) :
      ∃ colour, R.train t e = some colour ∧ R.stock t e.position = [colour] := by
    obtain ⟨colour, there⟩ := Option.ne_none_iff_exists'.1 there
    have member : colour ∈ R.stock t e.position :=
      (wanted_of_admitted (kind ▸ won.safe t e.position) there).2
    have short := (R.stock_sublist (Nat.zero_le t) e.position).length_le
    rw [stock_zero, kind] at short
    exact ⟨colour, there, ((List.singleton_sublist.2 member).eq_of_length_le short).symm⟩
  have noSecond {t u} (first : R.train t e ≠ none) (second : R.train u e ≠ none) : ¬ t < u := by
    intro later
    obtain ⟨colour, there, stock⟩ := needs first
    obtain ⟨_, _, stockLater⟩ := needs second
    have full : R.stock (t + 1) e.position = [] := by
      rw [stock_succ, kind, stockAfter, ← Run.stock, stock]
      exact foldl_erase_single (mem_colours.2 ⟨_, there⟩)
    simpa [full, stockLater] using R.stock_sublist later e.position
  intro t u first second
  have := noSecond first second
  have := noSecond second first
  omega

/-- Every station gets a train. -/
theorem Won.station_entered (won : R.Won) {sides : List Side} {wanted : Colour}
    (station : R.tile p = .arrival sides [wanted]) :
    ∃ t, ∃ side ∈ sides, R.train t ⟨p, side⟩ ≠ none := by
  refine Classical.byContradiction fun never => ?_
  have empty (t side) : (R.state t p).trains side = none := by
    refine Option.eq_none_iff_forall_ne_some.2 fun colour there => ?_
    have accepts := won.accepted (e := ⟨p, side⟩) there
    simp only [station, Cell.accepts, decide_eq_true_eq] at accepts
    exact never ⟨t, side, accepts.1, by simp [train, there]⟩
  have kind := Cell.eq_of_tile station (by simp)
  have waiting (t) : R.stock t p = [wanted] := by
    induction t with
    | zero => rw [stock_zero, kind]; rfl
    | succ t earlier =>
      rw [stock_succ, kind, stockAfter, (idle (cell := .rock) (empty t)).2.2]; exact earlier
  obtain ⟨t, _, served⟩ := won.done
  simpa [waiting] using served p

/-- A region with no departure station stays empty until a train comes in. -/
theorem entered_of_occupied {region : Position → Prop}
    (noDeparture : ∀ p, region p → (R.tile p).isDeparture = false)
    (inside : region e.position) (there : R.train t e ≠ none) :
    ∃ way, region way.position ∧ ¬ region way.source ∧ R.Used t way := by
  induction t generalizing e with
  | zero => exact absurd rfl there
  | succ t earlier =>
    by_cases within : region e.source
    · obtain ⟨_, ⟨⟩, leaves⟩ := sent_of_train there
      obtain ⟨entry, before, _⟩ := cause_of_sent leaves (noDeparture _ within)
      obtain ⟨way, to, outside, u, _, used⟩ := earlier (e := ⟨e.source, entry⟩) within before
      exact ⟨way, to, outside, u, by omega, used⟩
    · exact ⟨e, inside, within, t + 1, Nat.le_refl _, there⟩

end Trainyard.Run
