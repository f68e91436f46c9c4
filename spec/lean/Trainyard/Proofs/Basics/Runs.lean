import Trainyard.Proofs.Basics.Cells

/-! A run as an endless sequence of states. After a win nothing changes, so a run wins exactly if
no train ever crashes and at some step all is done. -/

namespace Trainyard

structure Run where
  rules : Rules
  level : Level

theorem Level.mem_positions {level : Level} {p : Position} : p ∈ level.positions ↔
    -1 ≤ p.x ∧ p.x ≤ level.width ∧ -1 ≤ p.y ∧ p.y ≤ level.height := by
  simp only [Level.positions, List.mem_flatMap, List.mem_map, List.mem_range, Position.eq_iff]
  constructor
  · rintro ⟨y, _, x, _⟩; omega
  · intro _; exact ⟨(p.y + 1).toNat, by omega, (p.x + 1).toNat, by omega⟩

theorem Level.near_of_not_rock {level : Level} {p : Position} (open_ : level.cellAt p ≠ .rock) :
    p ∈ level.positions ∧ ∀ side, p.neighbour side ∈ level.positions := by
  have : 0 ≤ p.x ∧ p.x < level.width ∧ 0 ≤ p.y ∧ p.y < level.height :=
    Decidable.byContradiction fun outside => open_ (if_neg outside)
  refine ⟨Level.mem_positions.2 (by omega), fun side => Level.mem_positions.2 ?_⟩
  cases side <;> simp only [Position.neighbour] <;> omega

theorem transits_rock (here : CellState) : transits .rock here = [] := by
  have : admitted .rock here = [] :=
    List.eq_nil_iff_forall_not_mem.2 fun _ member =>
      by simpa [Cell.leads] using leads_of_admitted member
  simp [transits, touch, depart, this]

namespace Run
variable (R : Run)

def cell (p : Position) : Cell := R.level.cellAt p

def state : Nat → State
  | 0 => start R.level
  | t + 1 => advance R.rules R.level (state t)

/-- The train on an edge when step `t` begins. -/
def train (t : Nat) (e : Edge) : Option Colour := (R.state t e.position).trains e.side

/-- The train that leaves a cell in step `t`, before it meets another. -/
def sent (t : Nat) (p : Position) (exit : Side) : Option Colour :=
  leaving (R.cell p) (R.state t p) exit

def stock (t : Nat) (p : Position) : List Colour := (R.state t p).stock

def Safe (t : Nat) : Prop := ∀ p, crashes (R.cell p) (R.state t p) = false

def Still (t : Nat) : Prop := ∀ p, transits (R.cell p) (R.state t p) = []

def Served (t : Nat) : Prop := ∀ p, R.stock (t + 1) p = []

structure Won : Prop where
  safe : ∀ t, R.Safe t
  done : ∃ t, R.Still t ∧ R.Served t

@[simp] theorem train_zero (e : Edge) : R.train 0 e = none := rfl

theorem train_succ (t : Nat) (e : Edge) : R.train (t + 1) e =
    (R.sent t e.source e.side.opposite).map (meet · (R.sent t e.position e.side)) := rfl

theorem train_beyond (t : Nat) (p : Position) (exit : Side) : R.train (t + 1) (p.beyond exit) =
    (R.sent t p exit).map (meet · (R.sent t (p.neighbour exit) exit.opposite)) := by
  simp [train_succ, Position.beyond, Edge.source]

theorem stock_zero (p : Position) : R.stock 0 p = (R.cell p).stock := rfl

theorem stock_succ (t : Nat) (p : Position) :
    R.stock (t + 1) p = stockAfter (R.cell p) (R.state t p) := rfl

theorem stock_sublist {t u : Nat} (later : t ≤ u) (p : Position) :
    (R.stock u p).Sublist (R.stock t p) := by
  induction later with
  | refl => exact .refl _
  | step _ earlier => exact stockAfter_sublist.trans earlier

variable {R}

/-- Beyond the positions that `step` looks at, nothing happens. -/
theorem far_off {p : Position} (far : p ∉ R.level.positions) (t : Nat) :
    R.cell p = .rock ∧ crashes (R.cell p) (R.state t p) = false := by
  refine ⟨Decidable.byContradiction fun h =>
    far (Level.near_of_not_rock h).1, (idle fun side => ?_).1⟩
  cases t with
  | zero => rfl
  | succ t =>
    have : R.cell (p.neighbour side) = .rock := Decidable.byContradiction fun h =>
      far (by simpa using (Level.near_of_not_rock h).2 side.opposite)
    show R.train (t + 1) ⟨p, side⟩ = none
    simp [train_succ, sent, Edge.source, this, leaving, transits_rock, merge]

open Classical in
theorem step_state (t : Nat) : step R.rules R.level (R.state t) =
    if ¬ R.Safe t then .ended .crashed
    else if R.Still t then .ended (if R.Served t then .won else .stalled)
    else .running (R.state (t + 1)) := by
  have everywhere {P : Position → Prop} (far : ∀ p ∉ R.level.positions, P p) :
      (∀ p, P p) ↔ ∀ p ∈ R.level.positions, P p := by grind
  have safe : R.Safe t ↔ _ := everywhere fun p far => (far_off far t).2
  have still : R.Still t ↔ _ := everywhere fun p far => by rw [(far_off far t).1, transits_rock]
  have served : R.Served t ↔ _ := everywhere fun p far => by rw [stock_succ, (far_off far t).1]; rfl
  simp [step, «end», safe, still, served, stock_succ, cell, state]

/-- Once no train moves, none ever will, and the stations stay as they are. -/
theorem Still.next {t : Nat} (still : R.Still t) :
    R.Safe (t + 1) ∧ R.Still (t + 1) ∧ ∀ p, R.stock (t + 2) p = R.stock (t + 1) p := by
  have empty (p : Position) (side : Side) : (R.state (t + 1) p).trains side = none := by
    show R.train (t + 1) ⟨p, side⟩ = none
    simp [train_succ, sent, leaving, still _, merge]
  have rest (p : Position) : depart (R.cell p) (R.state (t + 1) p) = [] ∧
      stockAfter (R.cell p) (R.state (t + 1) p) = (R.state (t + 1) p).stock := by
    have sentNone := (List.append_eq_nil_iff.1 (still p)).2
    have noColours := (idle (cell := .rock) (empty p)).2.2
    have stock : (R.state (t + 1) p).stock = stockAfter (R.cell p) (R.state t p) := rfl
    cases kind : R.cell p <;> cases held : (R.state t p).stock <;> simp_all [depart, stockAfter]
  exact ⟨fun p => (idle (empty p)).1, fun p => (idle (empty p)).2.1.trans (rest p).1,
    fun p => (rest p).2⟩

theorem Still.forever {t u : Nat} (still : R.Still t) (safe : R.Safe t) (later : t ≤ u) :
    R.Safe u ∧ R.Still u ∧ (R.Served u ↔ R.Served t) := by
  induction later with
  | refl => exact ⟨safe, still, .rfl⟩
  | step _ earlier =>
    obtain ⟨safe, still, same⟩ := earlier.2.1.next
    exact ⟨safe, still, by simpa only [Served, same] using earlier.2.2⟩

/-- Either the run is still going, or it has ended at the first crash or standstill. -/
theorem run_cases (R : Run) (steps : Nat) :
    (run R.rules R.level steps = .running (R.state steps) ∧ ∀ t < steps, R.Safe t ∧ ¬ R.Still t) ∨
    ∃ last verdict, run R.rules R.level steps = .ended verdict ∧
      (∀ t < last, R.Safe t ∧ ¬ R.Still t) ∧
      (R.Safe last → R.Still last) ∧ (verdict = .won ↔ R.Safe last ∧ R.Served last) := by
  induction steps with
  | zero => exact .inl ⟨rfl, by simp⟩
  | succ steps earlier =>
    obtain ⟨going, before⟩ | ⟨last, verdict, ended, rest⟩ := earlier
    · simp only [run, going, step_state]
      by_cases safe : R.Safe steps
      · by_cases still : R.Still steps
        · rw [if_neg (not_not_intro safe), if_pos still]
          exact .inr ⟨steps, _, rfl, before, fun _ => still, by split <;> simp [*]⟩
        · exact .inl ⟨by simp [safe, still], by grind⟩
      · exact .inr ⟨steps, .crashed, by simp [safe], before, by simp [safe]⟩
    · exact .inr ⟨last, verdict, by simp [run, ended], rest⟩

theorem wins_iff (R : Run) : Wins R.rules R.level ↔ R.Won := by
  constructor
  · rintro ⟨steps, won⟩
    obtain ⟨going, _⟩ | ⟨last, verdict, ended, before, still, result⟩ := R.run_cases steps
    · simp [won] at going
    · obtain ⟨safe, served⟩ := result.1 (by simpa [ended] using won)
      refine ⟨fun t => ?_, last, still safe, served⟩
      by_cases early : t < last
      · exact (before t early).1
      · exact ((still safe).forever safe (by omega)).1
  · rintro ⟨safe, t, still, served⟩
    obtain ⟨_, before⟩ | ⟨last, verdict, ended, before, stops, result⟩ := R.run_cases (t + 1)
    · exact absurd still (before t (by omega)).2
    · have first : last ≤ t := Nat.le_of_not_lt fun early => (before t early).2 still
      have := ((stops (safe last)).forever (safe last) first).2.2.1 served
      exact ⟨t + 1, by rw [ended, result.2 ⟨safe last, this⟩]⟩

end Run

end Trainyard
