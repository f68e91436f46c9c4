import Trainyard.Proofs.Basics.Cells
import Trainyard.Reduction.Layout

/-! The parts of a layout do not overlap, so each stands in the level just as it is drawn. -/

namespace Trainyard

/-- All that the proofs need to know of the lengths. -/
theorem Layout.measures (L : Layout) :
    0 ≤ L.stations ∧ L.stations ≤ L.rows ∧ L.detourX = 2 + 3 * L.rows - L.stations ∧
    L.detourX ≤ L.greenWidth ∧
    (L.columns = 0 ∧ L.chainLength = 1 ∨ 0 < L.columns ∧ L.chainLength = L.columns) := by
  simp only [Layout.greenWidth, Layout.detourX, Layout.stations, Layout.chainLength]
  omega

/-- The width and the height, as numbers that `omega` can see. -/
def Part.size (L : Layout) : Part → Int × Int
  | station _ | standIn => (1, 1)
  | green => (L.greenWidth, 9 * L.rows)
  | entrance _ => (4, 4)
  | crossing .. => (8, 9)
  | terminus _ | replicatorEnd => (2, 1)
  | standInLane => (1, 9 * L.rows)
  | chainStart | link _ => (8, 5)
  | ascent => (1, 3)
  | returnLane => (L.columnX L.chainLength - L.detourX - 2, 1)
  | descent => (2, 6)
  | fork _ => (3, 3)

theorem Part.contains_iff {L : Layout} {part : Part} {p : Position} :
    (part.drawing L).Contains p ↔ p.Within (part.size L).1 (part.size L).2 := by
  have sized {g : Level} {width height : Int} (same : g.width = width ∧ g.height = height) :
      g.Contains p ↔ p.Within width height := by rw [Level.Contains, same.1, same.2]
  cases part <;> simp only [drawing, size]
  case green | standInLane | returnLane =>
    simp only [openGround, Level.Contains, Position.Within]; omega
  case crossing row column => cases L.mentions row column <;> exact sized (by decide +kernel)
  all_goals exact sized (by decide +kernel)

/-- Spells out where parts and positions are, as sums of the layout's lengths. -/
macro "coordinates" place:(Lean.Parser.Tactic.location)? : tactic => `(tactic|
  try simp only [Part.Covers, Part.contains_iff, Part.Exists, Part.origin, Part.size,
    Position.Within, Position.add_def, Position.sub_def, Position.neighbour, Position.beyond,
    Side.opposite, Edge.source, Edge.at, Edge.mk.injEq, Position.mk.injEq, Layout.columnX,
    Layout.rowY, Layout.bottomY, and_true, true_and] $[$place]?)

variable {L : Layout} {part : Part} {p : Position}

theorem Part.Covers.unique {other : Part} (first : part.Covers L p) (second : other.Covers L p) :
    part = other := by
  have := L.measures
  cases part <;> coordinates at first <;> cases other <;> coordinates at second <;>
    first | rfl | (simp only [reduceCtorEq, station.injEq, entrance.injEq, crossing.injEq,
      terminus.injEq, link.injEq, fork.injEq]; omega)

theorem Part.Covers.candidate (covers : part.Covers L p) : part ∈ L.candidates p := by
  cases part <;> coordinates at covers <;> simp [Layout.candidates, Layout.bottomY] <;> omega

theorem Part.Covers.cellAt (covers : part.Covers L p) :
    L.level.cellAt p = (part.drawing L).cells (p - part.origin L) := by
  have := L.measures
  rw [Level.cellAt, if_pos]
  · simp only [Layout.level]
    split
    · rename_i found
      rw [covers.unique (of_decide_eq_true (List.find?_some found :))]
    · rename_i found
      exact absurd (decide_eq_true covers) (List.find?_eq_none.1 found _ covers.candidate)
  · simp only [Layout.level]
    cases part <;> coordinates at covers ⊢ <;> omega

theorem Layout.covered_of_not_rock (notRock : L.level.cellAt p ≠ .rock) :
    ∃ part : Part, part.Covers L p := by
  cases found : (L.candidates p).find? (·.Covers L p) with
  | some part => exact ⟨part, of_decide_eq_true (List.find?_some found :)⟩
  | none => simp [Level.cellAt, Layout.level, found, leave_board] at notRock

theorem Part.Exists.cellAt (present : part.Exists L) (inside : (part.drawing L).Contains p) :
    L.level.cellAt (part.origin L + p) = (part.drawing L).cells p := by
  simpa using Part.Covers.cellAt (p := part.origin L + p) ⟨present, by simpa using inside⟩

/-- The level comes with no rails. -/
theorem Layout.tile_cellAt (L : Layout) (p : Position) :
    (L.level.cellAt p).tile = L.level.cellAt p := by
  by_cases rock : L.level.cellAt p = .rock
  · rw [rock]; rfl
  obtain ⟨part, covers⟩ := L.covered_of_not_rock rock
  suffices ∀ q, (part.drawing L).Contains q →
      ((part.drawing L).cells q).tile = (part.drawing L).cells q from
    covers.cellAt ▸ this _ covers.2
  cases part <;> simp only [Part.drawing]
  case green | standInLane | returnLane => exact fun _ _ => rfl
  case crossing row column => cases L.mentions row column <;> native_decide
  all_goals native_decide

theorem Level.cellAt_withRails (level : Level) (rails : Position → Rails) (p : Position) :
    (level.withRails rails).cellAt p = (level.cellAt p).withRails (rails p) := by
  unfold Level.cellAt
  rw [apply_ite (Cell.withRails · (rails p))]
  rfl

end Trainyard
