import Trainyard.Proofs.Basics.Parts
import Trainyard.Proofs.Completeness.Choice

/-! When each train is where. A column's train takes 11 steps to pass a row, so each station's train
makes a detour that puts it 11 steps behind the row below. A column's train then reaches the top at
the same step whichever row it comes from, just as the chain's train reaches that link. The copies
come later, and no train waits for them. -/

namespace Trainyard

namespace Layout
variable (L : Layout)

/-- When a station's train enters a crossing. A column's train enters it 3 steps later. -/
def dueAt (row column : Int) : Int := L.greenWidth + 9 + 11 * row + 12 * column

/-- When the first column's train, or the one that stands in for it, enters the chain. -/
def chainTime : Int := if L.columns = 0 then 9 * L.rows + 1 else L.dueAt L.rows 0 + 3

/-- When the last AND's train enters a cell of the top line. -/
def returnTime (x : Int) : Int := L.chainTime + 12 * L.chainLength + 2 + L.columnX L.chainLength - x

def forkTime (number : Int) : Int := L.returnTime (L.detourX + 1) + 7 + 5 * number

/-- The line along which a train goes up or down to its row. No two have the same. -/
def lineX (train : Int) : Int :=
  if train < L.stations then 2 * train else L.detourX - 1 - 3 * (train - L.stations)

theorem lineX_cases (train : Int) : train < L.stations ∧ L.lineX train = 2 * train ∨
    L.stations ≤ train ∧ L.lineX train = L.detourX - 1 - 3 * (train - L.stations) := by
  unfold lineX; omega

end Layout

namespace Choice
variable {L : Layout} (C : Choice L) (train : Int)

/-- When a train turns onto its row. -/
def turnTime : Int :=
  if train < L.stations then L.bottomY - L.rowY (C.row train)
  else L.forkTime (train - L.stations) + 2 + (L.rowY (C.row train) - 7)

/-- How far a train must climb and fall again in all, in bumps of at most 6. -/
def detour : Int := if train < L.stations then C.row train + train else 0

/-- How far it has climbed when it enters the line `x`. -/
def climbed (x : Int) : Int := max 0 (min (C.detour train) (6 * ((x - L.detourX + 1) / 2)))

/-- Each fall is in the line after its climb. -/
def height (x : Int) : Int := C.climbed train x - C.climbed train (x - 1)

def timeAt (x : Int) : Int :=
  C.turnTime train + (x - L.lineX train) + C.climbed train x + C.climbed train (x - 1)

/-- When it enters a crossing. -/
def crossTime (column : Int) : Int := C.timeAt train L.greenWidth + 6 + 12 * column

theorem height_range (x : Int) : 0 ≤ C.height train x ∧ C.height train x ≤ 6 := by
  simp only [height, climbed]; omega

theorem before_detour {x : Int} (west : x ≤ L.detourX) :
    C.height train x = 0 ∧ C.timeAt train x = C.turnTime train + (x - L.lineX train) := by
  simp only [height, timeAt, climbed]; omega

theorem timeAt_succ (x : Int) : C.timeAt train (x + 1) =
    C.timeAt train x + 1 + (C.height train x - C.height train (x + 1)).natAbs := by
  simp only [height, timeAt, climbed, Int.add_sub_cancel]; omega

/-- The green area is wide enough for every detour, and a station's train leaves it on time. -/
theorem after_detour (first : 0 ≤ train) (last : train < L.rows) :
    C.height train L.greenWidth = 0 ∧
    (train < L.stations → C.timeAt train L.greenWidth + 6 = L.dueAt (C.row train) 0) := by
  have := C.row_exists first last
  have := L.measures.1
  have room : C.detour train ≤ 6 * ((L.greenWidth - L.detourX) / 2) ∧ 0 ≤ C.detour train := by
    simp only [detour, Layout.greenWidth]; omega
  have done : C.climbed train L.greenWidth = C.detour train ∧
      C.climbed train (L.greenWidth - 1) = C.detour train := by
    simp only [climbed]; omega
  simp only [height, timeAt, done, turnTime, detour, Layout.lineX, Layout.dueAt]
  coordinates
  omega

end Choice

end Trainyard
