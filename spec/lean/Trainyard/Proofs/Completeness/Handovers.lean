import Trainyard.Proofs.Completeness.Wiring

/-! No wire is loose: each that a piece uses has a piece at both of its ends. -/

namespace Trainyard
variable {L : Layout} (C : Choice L)

def Wire.Exists : Wire → Prop
  | up train y => 0 ≤ train ∧ train < L.stations ∧ L.rowY (C.row train) ≤ y ∧ y < L.bottomY
  | down train y => L.stations ≤ train ∧ train < L.rows ∧ 7 ≤ y ∧ y ≤ L.rowY (C.row train)
  | east train x => 0 ≤ train ∧ train < L.rows ∧ L.lineX train < x ∧ x ≤ L.greenWidth
  | across train column => 0 ≤ train ∧ train < L.rows ∧ 0 ≤ column ∧ column ≤ L.columns
  | upwards row column => C.feeder column < row ∧ row ≤ L.rows ∧ 0 ≤ column ∧ column < L.columns
  | standIn y => L.columns = 0 ∧ 6 ≤ y ∧ y < L.bottomY
  | carry column => 1 ≤ column ∧ column ≤ L.chainLength
  | back x => L.detourX + 1 ≤ x ∧ x < L.columnX L.chainLength
  | replicator passed => 0 ≤ passed ∧ passed ≤ L.rows - L.stations

variable {C}

theorem Piece.wires_exist {piece : Piece} (present : piece.Exists C) :
    ∀ wire ∈ piece.inputs C ++ piece.outputs C, wire.Exists C := by
  have := L.measures
  have line := L.lineX_cases
  have row := C.row_range
  have feeder := C.feeder_range
  cases piece <;>
    simp only [inputs, outputs, List.cons_append, List.nil_append, List.forall_mem_cons,
      List.not_mem_nil, false_imp_iff, implies_true, and_true] <;>
    (try split) <;> simp only [Wire.Exists, Exists] at present ⊢ <;>
      coordinates at present ⊢ <;> grind

/-- Names the piece at one end of a wire. -/
macro "at_piece" piece:term : tactic => `(tactic| exact ⟨$piece,
  by simp only [Piece.Exists] <;> coordinates <;> omega,
  by simp only [Piece.inputs, Piece.outputs]; coordinates; grind⟩)

theorem Wire.has_next {wire : Wire} (present : wire.Exists C) :
    ∃ piece : Piece, piece.Exists C ∧ wire ∈ piece.inputs C := by
  have := L.measures
  cases wire <;> simp only [Exists] at present <;> coordinates at present
  case up train y =>
    by_cases 4 + 9 * (L.rows - C.row train) = y
    · at_piece .turn train
    · at_piece .up train y
  case down train y =>
    by_cases 4 + 9 * (L.rows - C.row train) = y
    · at_piece .turn train
    · at_piece .down train y
  case east train x =>
    by_cases x = L.greenWidth
    · at_piece .entrance train
    · at_piece .east train x
  case across train column =>
    by_cases column = L.columns
    · at_piece .terminus train
    by_cases C.row train = C.feeder column
    · at_piece .copy train column
    · at_piece .across train column
  case upwards row column =>
    by_cases row < L.rows
    · at_piece .upwards row column
    by_cases column = 0
    · at_piece .chainStart
    · at_piece .link column
  case standIn y =>
    by_cases y = 6
    · at_piece .chainStart
    · at_piece .standInLane y
  case carry column =>
    by_cases column = L.chainLength
    · at_piece .ascent
    · at_piece .link column
  case back x =>
    by_cases x = L.detourX + 1
    · at_piece .descent
    · at_piece .returnLane x
  case replicator passed =>
    by_cases passed = L.rows - L.stations
    · at_piece .replicatorEnd
    · at_piece .fork passed

theorem Wire.has_previous {wire : Wire} (present : wire.Exists C) :
    ∃ piece : Piece, piece.Exists C ∧ wire ∈ piece.outputs C := by
  have := L.measures
  cases wire <;> simp only [Exists] at present <;> coordinates at present
  case up train y =>
    by_cases y = 6 + 9 * L.rows
    · at_piece .station train
    · at_piece .up train (y + 1)
  case down train y =>
    by_cases y = 7
    · at_piece .fork (train - L.stations)
    · at_piece .down train (y - 1)
  case east train x =>
    by_cases x = L.lineX train + 1
    · at_piece .turn train
    · at_piece .east train (x - 1)
  case across train column =>
    by_cases column = 0
    · at_piece .entrance train
    by_cases C.row train = C.feeder (column - 1)
    · at_piece .copy train (column - 1)
    · at_piece .across train (column - 1)
  case upwards row column =>
    obtain ⟨_, train, _⟩ := C.fed (column := column) (by omega) (by omega)
    by_cases row = C.feeder column + 1
    · at_piece .copy train column
    · at_piece .upwards (row - 1) column
  case standIn y =>
    by_cases y = 6 + 9 * L.rows
    · at_piece .standIn
    · at_piece .standInLane (y + 1)
  case carry column =>
    by_cases column = 1
    · at_piece .chainStart
    · at_piece .link (column - 1)
  case back x =>
    by_cases x = L.greenWidth + 8 + 8 * L.chainLength
    · at_piece .ascent
    · at_piece .returnLane (x + 1)
  case replicator passed =>
    by_cases passed = 0
    · at_piece .descent
    · at_piece .fork (passed - 1)

end Trainyard
