import Trainyard.Reduction.Gadgets

/-! Where each part of the level stands. Rows count from the bottom, and columns from the left.

```
           descent ──────────── return lane ──────────── ascent
end ── forks ─┘                 chain start ── link ── link ─┘
┌────────────┐                     │            │       │
│ green area ├── entrance ──── crossing ─────── ┼ ───── ┼ ── terminus
│            ├── entrance ──── crossing ─────── ┼ ───── ┼ ── terminus
└────────────┘
 stations
```
-/

namespace Trainyard

structure Layout where
  rows : Nat
  columns : Nat
  k : Nat
  /-- Whether the variable of a row is in the clause of a column. -/
  mentions : (row column : Int) → Bool

namespace Layout
variable (L : Layout)

/-- With more stations than rows, the question would be the same. -/
def stations : Int := min L.k L.rows

/-- East of the stations and of the Replicator, which has a fork for each other row. -/
def detourX : Int := 2 * L.stations + 2 + 3 * (L.rows - L.stations)

/-- Room for the detours that put the stations' trains on time, made odd. -/
def greenWidth : Int :=
  let detours := if L.stations = 0 then 0 else 2 * ((L.rows + L.stations + 3) / 6)
  (L.detourX + detours) / 2 * 2 + 1

/-- With no clause there is still a column, for the station that stands in for AND. -/
def chainLength : Int := max 1 L.columns

/-- The line along which a column's train goes up. -/
def columnX (column : Int) : Int := L.greenWidth + 9 + 8 * column

/-- The line along which a row's train goes east. -/
def rowY (row : Int) : Int := 4 + 9 * (L.rows - row)

def bottomY : Int := 7 + 9 * L.rows

end Layout

inductive Part
  | station (number : Int)
  | green
  | entrance (row : Int)
  | crossing (row column : Int)
  | terminus (row : Int)
  /-- With no clause, AND is true: this station stands in for its output, up this lane. -/
  | standIn
  | standInLane
  | chainStart
  | link (column : Int)
  | ascent
  | returnLane
  | descent
  | fork (number : Int)
  | replicatorEnd

namespace Part

/-- The parts that a layout has. With clauses but no rows, the first column has no lane. -/
def Exists (L : Layout) : Part → Prop
  | station number => 0 ≤ number ∧ number < L.stations
  | entrance row | terminus row => 0 ≤ row ∧ row < L.rows
  | crossing row column => 0 ≤ row ∧ row < L.rows ∧ 0 ≤ column ∧ column < L.columns
  | standIn | standInLane => L.columns = 0
  | chainStart => 0 < L.rows ∨ L.columns = 0
  | link column => 1 ≤ column ∧ column < L.columns
  | ascent | returnLane | descent => 0 < L.rows ∨ L.columns ≠ 1
  | fork number => 0 ≤ number ∧ number < L.rows - L.stations
  | green | replicatorEnd => True

/-- The top left corner. -/
def origin (L : Layout) : Part → Position
  | station number => ⟨2 * number, L.bottomY⟩
  | green => ⟨0, 7⟩
  | entrance row => ⟨L.greenWidth, L.rowY row - 1⟩
  | crossing row column => ⟨L.columnX column - 5, L.rowY row - 6⟩
  | terminus row => ⟨L.columnX L.columns - 5, L.rowY row⟩
  | standIn => ⟨L.columnX 0, L.bottomY⟩
  | standInLane => ⟨L.columnX 0, 7⟩
  | chainStart => ⟨L.columnX 0, 2⟩
  | link column => ⟨L.columnX column, 2⟩
  | ascent => ⟨L.columnX L.chainLength, 0⟩
  | returnLane => ⟨L.detourX + 2, 0⟩
  | descent => ⟨L.detourX, 0⟩
  | fork number => ⟨L.detourX - 3 * (number + 1), 4⟩
  | replicatorEnd => ⟨2 * L.stations, 5⟩

def drawing (L : Layout) : Part → Level
  | station _ | standIn => Gadgets.source
  | green => openGround L.greenWidth (9 * L.rows)
  | entrance _ => Gadgets.entrance
  | crossing row column => Gadgets.crossing (L.mentions row column)
  | terminus _ => Gadgets.terminus
  | standInLane => openGround 1 (9 * L.rows)
  | chainStart => Gadgets.chainStart
  | link _ => Gadgets.andLink
  | ascent => Gadgets.ascent
  | returnLane => openGround (L.columnX L.chainLength - L.detourX - 2) 1
  | descent => Gadgets.descent
  | fork _ => Gadgets.fork
  | replicatorEnd => Gadgets.replicatorEnd

def Covers (L : Layout) (part : Part) (p : Position) : Prop :=
  part.Exists L ∧ (part.drawing L).Contains (p - part.origin L)

instance (L : Layout) (part : Part) (p : Position) : Decidable (part.Covers L p) :=
  have : Decidable (part.Exists L) := by cases part <;> unfold Exists <;> infer_instance
  inferInstanceAs (Decidable (_ ∧ _))

end Part

namespace Layout
variable (L : Layout)

/-- The one part of each kind that could cover a position. -/
def candidates (p : Position) : List Part :=
  let row := (L.bottomY - 1 - p.y) / 9
  [.station (p.x / 2), .green, .entrance row, .crossing row ((p.x - L.greenWidth - 4) / 8),
   .terminus row, .standIn, .standInLane, .chainStart, .link ((p.x - L.greenWidth - 9) / 8),
   .ascent, .returnLane, .descent, .fork ((L.detourX - 1 - p.x) / 3), .replicatorEnd]

/-- Whatever no part covers is rock. -/
def level : Level where
  width := (L.columnX L.chainLength + 1).toNat
  height := (L.bottomY + 1).toNat
  cells p :=
    match (L.candidates p).find? (·.Covers L p) with
    | some part => (part.drawing L).cells (p - part.origin L)
    | none => .rock

end Layout

end Trainyard
