import Trainyard.Proofs.Soundness.Replicator

/-! Free cells make no trains. Until the Replicator is entered, each train in the green area is a
station's train, and each of those leaves it for at most one row. -/

namespace Trainyard
open Gadgets

/-- The green area, with the line above it in which the forks have their outlets. -/
def Layout.Green (L : Layout) (p : Position) : Prop :=
  p.x < L.greenWidth ∧ 6 ≤ p.y ∧ p.y < L.bottomY

instance (L : Layout) (p : Position) : Decidable (L.Green p) := by
  unfold Layout.Green; infer_instance

/-- Where a station's train is one step after step `t`, or the edge by which it left the area. -/
def Layout.trail (L : Layout) (R : Run) (station : Nat) : (t : Nat) → Edge
  | 0 => ⟨⟨2 * station, L.bottomY - 1⟩, .south⟩
  | t + 1 =>
    let e := L.trail R station t
    match (R.cell e.position).route (R.state (t + 1) e.position).flipped e.side with
    | some exit => if L.Green e.position then e.position.beyond exit else e
    | none => e

theorem Layout.trail_rests {L : Layout} {R : Run} {station t u : Nat} (later : t ≤ u)
    (left : ¬ L.Green (L.trail R station t).position) :
    L.trail R station u = L.trail R station t := by
  induction later with
  | refl => rfl
  | step _ earlier => simp only [trail, earlier, if_neg left]; split <;> rfl

namespace Solution
variable {L : Layout} {R : Run} {t T : Nat} {e : Edge} {p : Position}

theorem free_of_green (S : Solution L R) (inside : L.Green p) (notRock : R.tile p ≠ .rock) :
    R.tile p = .free [] := by
  obtain ⟨part, covers, allows⟩ := S.part_of notRock
  have := L.measures
  unfold Layout.Green at inside
  cases part <;> coordinates at covers inside
  case green => exact allows
  case fork => exact allows.2.2 (by coordinates; omega)
  all_goals omega

theorem never_back_from_row (S : Solution L R) {x y : Int} (inside : L.Green ⟨x, y⟩)
    (border : x + 1 = L.greenWidth) : R.Never ⟨⟨x, y⟩, .east⟩ := by
  unfold Layout.Green at inside
  by_cases isRow : (y - 4) % 9 = 0
  · have present : (Part.entrance (L.rows - (y - 4) / 9)).Exists L := by
      coordinates at inside ⊢; omega
    rw [show (⟨⟨x, y⟩, .east⟩ : Edge) =
        Entrance.back.at ((Part.entrance (L.rows - (y - 4) / 9)).origin L) by
      unfold Entrance.back; coordinates; omega]
    exact S.won.never (S.holds _ present) Entrance.no_way_back (by simp)
  · coordinates at inside
    walled_by S Wall.besideGreen

/-- A station sends its one train in step 0. -/
theorem from_station (S : Solution L R) {exit : Side} (bottom : p.y = L.bottomY)
    (leaves : R.sent t p exit ≠ none) :
    t = 0 ∧ ∃ station : Nat, station < L.stations ∧ p.x = 2 * station := by
  have sends := Run.sends_of_sent leaves
  obtain ⟨part, covers, -⟩ := S.part_of (p := p) fun rock => by
    simp [rock, Cell.sends, Cell.leads, Cell.isDeparture] at sends
  have := S.hasClause
  cases part
  case station number =>
    refine ⟨?_, number.toNat, by coordinates at covers; omega⟩
    have kind :=
      Cell.eq_of_tile ((S.tiles p).trans (covers.cellAt.trans (source_departs _ covers.2)))
      (by simp)
    obtain _ | t := t
    · rfl
    have empty : R.stock (t + 1) p = [] := by
      have : R.stock 1 p = [] := by
        rw [Run.stock_succ, kind, stockAfter, ← Run.stock, Run.stock_zero, kind]; rfl
      simpa [this] using R.stock_sublist (Nat.le_add_left 1 t) p
    obtain ⟨train, member, _⟩ := leaving_ne_none.1 leaves
    rw [kind, depart.eq_def, ← Run.stock, empty] at member
    obtain ⟨_, _, way⟩ := leads_of_admitted (List.append_nil _ ▸ member)
    cases way
  all_goals coordinates at covers bottom; omega

/-- Every train in the green area, or just out of it, is on a station's trail. -/
theorem on_trail (S : Solution L R)
    (waiting : ∀ t < T, ∀ e, L.Downstream e.position → R.train t e = none) (early : t < T)
    (near : L.Green e.position ∨ L.Green e.source) (there : R.train (t + 1) e ≠ none) :
    ∃ station : Nat, station < L.stations ∧ L.trail R station t = e := by
  induction t using Nat.strongRecOn generalizing e with
  | ind t earlier =>
  obtain ⟨_, ⟨⟩, leaves⟩ := Run.sent_of_train there
  by_cases inside : L.Green e.source
  · have free := S.free_of_green inside fun rock => there (Run.never_from_rock rock _)
    obtain ⟨entry, before, route⟩ := Run.route_of_sent leaves free
    obtain ⟨u, rfl, _⟩ := Run.sent_of_train before
    obtain ⟨station, isStation, trail⟩ := earlier u (by omega) (by omega) (.inl inside) before
    exact ⟨station, isStation, by simp [Layout.trail, trail, route, inside]⟩
  have within := near.resolve_right inside
  obtain ⟨⟨x, y⟩, side⟩ := e
  have border := And.intro within inside
  unfold Layout.Green at border
  cases side <;> coordinates at border
  case north =>
    obtain ⟨_, before, _⟩ := Run.cause_of_sent leaves (S.not_departure (by coordinates; omega))
    exact absurd (waiting t early _ (by unfold Layout.Downstream; coordinates; omega)) before
  case east => exact absurd (S.never_back_from_row within (by omega) _) there
  case south =>
    obtain ⟨rfl, station, isStation, place⟩ := S.from_station (by coordinates; omega) leaves
    exact ⟨station, isStation, by unfold Layout.trail; coordinates at place ⊢; omega⟩
  case west => omega

/-- Until the Replicator is entered, no more rows have had a train than there are stations. -/
theorem few_rows (S : Solution L R)
    (waiting : ∀ t < T, ∀ e, L.Downstream e.position → R.train t e = none) :
    ∃ rows : List (Fin L.rows), rows.length ≤ L.k ∧
      ∀ row : Fin L.rows, R.Used T (L.rowEntry row) → row ∈ rows := by
  let rowOf (station : Nat) := (List.finRange L.rows).find? fun row : Fin L.rows =>
    L.trail R station T = L.rowEntry row
  refine ⟨(List.range L.k).filterMap rowOf, by
    simpa using List.length_filterMap_le rowOf (.range L.k), ?_⟩
  rintro row ⟨_, early, there⟩
  obtain ⟨t, rfl, _⟩ := Run.sent_of_train there
  have sides : L.Green (L.rowEntry row).source ∧ ¬ L.Green (L.rowEntry row).position := by
    simp only [Layout.Green, Layout.rowEntry, Entrance.entry]; coordinates; omega
  obtain ⟨station, isStation, trail⟩ := S.on_trail waiting early (.inr sides.1) there
  have rests := (L.trail_rests (u := T) (by omega) (trail ▸ sides.2)).trans trail
  refine List.mem_filterMap.2
    ⟨station, List.mem_range.2 (by unfold Layout.stations at isStation; omega), ?_⟩
  cases found : rowOf station with
  | none => simpa [rests] using List.find?_eq_none.1 found row (List.mem_finRange _)
  | some other =>
    have same := rests.symm.trans (of_decide_eq_true (List.find?_some found :))
    simp only [Layout.rowEntry] at same
    coordinates at same
    exact congrArg some (by omega)

end Solution

end Trainyard
