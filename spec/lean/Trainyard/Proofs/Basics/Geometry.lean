import Trainyard.Reduction.Drawing

/-! Arithmetic on positions, and deciding statements about all sides or all colours. -/

namespace Trainyard

@[simp] theorem Side.mem_all (side : Side) : side ∈ Side.all := by cases side <;> decide

@[simp] theorem Colour.mem_all (colour : Colour) : colour ∈ Colour.all := by
  cases colour <;> decide

instance (P : Side → Prop) [DecidablePred P] : Decidable (∀ side, P side) :=
  decidable_of_iff (∀ side ∈ Side.all, P side) (by simp)

instance (P : Side → Prop) [DecidablePred P] : Decidable (∃ side, P side) :=
  decidable_of_iff (∃ side ∈ Side.all, P side) (by simp)

instance (P : Colour → Prop) [DecidablePred P] : Decidable (∀ colour, P colour) :=
  decidable_of_iff (∀ colour ∈ Colour.all, P colour) (by simp)

@[simp] theorem Side.opposite_opposite (side : Side) : side.opposite.opposite = side := by
  cases side <;> rfl

theorem Segment.otherEnd_ne {segment : Segment} {entry exit : Side} :
    segment.otherEnd entry = some exit → entry ≠ exit := by
  cases segment <;> revert entry exit <;> decide

namespace Position

theorem eq_iff {p q : Position} : p = q ↔ p.x = q.x ∧ p.y = q.y := by
  cases p; cases q; simp

theorem add_def (p q : Position) : p + q = ⟨p.x + q.x, p.y + q.y⟩ := rfl

theorem sub_def (p q : Position) : p - q = ⟨p.x - q.x, p.y - q.y⟩ := rfl

@[simp] theorem add_sub (o p : Position) : o + p - o = p := by
  simp only [eq_iff, add_def, sub_def]; omega

@[simp] theorem add_sub_cancel (o p : Position) : o + (p - o) = p := by
  simp only [eq_iff, add_def, sub_def]; omega

@[simp] theorem add_left_cancel {o p q : Position} : o + p = o + q ↔ p = q := by
  simp only [eq_iff, add_def]; omega

@[simp] theorem neighbour_opposite (p : Position) (side : Side) :
    (p.neighbour side).neighbour side.opposite = p := by
  cases side <;> simp [neighbour, Side.opposite]

@[simp] theorem add_neighbour (o p : Position) (side : Side) :
    (o + p).neighbour side = o + p.neighbour side := by
  cases side <;> simp [neighbour, add_def] <;> omega

/-- The positions of a rectangle. -/
def grid (width height : Nat) : List Position :=
  (List.range height).flatMap fun (y : Nat) => (List.range width).map fun (x : Nat) => ⟨x, y⟩

theorem mem_grid {p : Position} {width height : Nat} :
    p ∈ grid width height ↔ p.Within width height := by
  simp only [grid, Within, List.mem_flatMap, List.mem_map, List.mem_range, eq_iff]
  constructor
  · rintro ⟨y, _, x, _⟩; omega
  · intro _; exact ⟨p.y.toNat, by omega, p.x.toNat, by omega⟩

end Position

instance (level : Level) (P : Position → Prop) [DecidablePred P] :
    Decidable (∀ p, level.Contains p → P p) :=
  decidable_of_iff (∀ p ∈ Position.grid level.width level.height, P p)
    (by simp [Position.mem_grid, Level.Contains])

/-- A way into a cell. -/
structure Edge where
  position : Position
  side : Side
  deriving DecidableEq

/-- The way into the next cell, for a train that leaves by a side. -/
def Position.beyond (p : Position) (exit : Side) : Edge := ⟨p.neighbour exit, exit.opposite⟩

/-- The cell that a train on the edge comes from. -/
def Edge.source (e : Edge) : Position := e.position.neighbour e.side

/-- An edge of a drawing, on a board where the drawing's corner is at `origin`. -/
def Edge.at (e : Edge) (origin : Position) : Edge := ⟨origin + e.position, e.side⟩

@[simp] theorem Edge.source_beyond (e : Edge) : e.source.beyond e.side.opposite = e := by
  simp [Position.beyond, source]

@[simp] theorem Edge.source_at (e : Edge) (o : Position) : (e.at o).source = o + e.source := by
  simp [source, Edge.at]

@[simp] theorem Edge.side_at (e : Edge) (o : Position) : (e.at o).side = e.side := rfl

@[simp] theorem Edge.position_at (e : Edge) (o : Position) :
    (e.at o).position = o + e.position := rfl

theorem Position.beyond_at (o p : Position) (exit : Side) :
    (p.beyond exit).at o = (o + p).beyond exit := by
  simp [beyond, Edge.at]

end Trainyard
