import Trainyard.Proofs.Completeness.Pieces

/-! Each piece hands its trains to the next at the right edge and step. A wire names one such
handover; it has a piece before it and a piece after it. -/

namespace Trainyard

inductive Wire
  | up (train y : Int)
  | down (train y : Int)
  | east (train x : Int)
  | across (train column : Int)
  | upwards (row column : Int)
  | standIn (y : Int)
  | carry (column : Int)
  | back (x : Int)
  | replicator (passed : Int)

variable {L : Layout} (C : Choice L)

def Wire.call : Wire → Call
  | up train y => Designs.call (L.lineX train) y .south (L.bottomY - y)
  | down train y => Designs.call (L.lineX train) y .north (L.forkTime (train - L.stations) + y - 5)
  | east train x =>
    Designs.call x (L.rowY (C.row train) - C.height train x) .west (C.timeAt train x)
  | across train column =>
    Designs.call (L.columnX column - 5) (L.rowY (C.row train)) .west (C.crossTime train column)
  | upwards row column =>
    Designs.call (L.columnX column) (L.rowY row + 2) .south (L.dueAt row column + 3)
  | standIn y => Designs.call (L.columnX 0) y .south (L.bottomY - y)
  | carry column => Designs.call (L.columnX column) 2 .west (L.chainTime + 12 * column)
  | back x => Designs.call x 0 .east (L.returnTime x)
  | replicator passed => Designs.call (L.detourX - 1 - 3 * passed) 5 .east (L.forkTime passed)

def Piece.inputs : Piece → List Wire
  | station _ | standIn => []
  | up train y => [.up train y]
  | down train y => [.down train y]
  | turn train =>
    let y := L.rowY (C.row train)
    [if train < L.stations then .up train y else .down train y]
  | east train x => [.east train x]
  | entrance train => [.east train L.greenWidth]
  | across train column | copy train column => [.across train column]
  | terminus train => [.across train L.columns]
  | upwards row column => [.upwards row column]
  | standInLane y => [.standIn y]
  | chainStart => [if L.columns = 0 then .standIn 6 else .upwards L.rows 0]
  | link column => [.carry column, .upwards L.rows column]
  | ascent => [.carry L.chainLength]
  | returnLane x => [.back x]
  | descent => [.back (L.detourX + 1)]
  | fork number => [.replicator number]
  | replicatorEnd => [.replicator (L.rows - L.stations)]

def Piece.outputs : Piece → List Wire
  | station train => [.up train (L.bottomY - 1)]
  | up train y => [.up train (y - 1)]
  | down train y => [.down train (y + 1)]
  | turn train => [.east train (L.lineX train + 1)]
  | east train x => [.east train (x + 1)]
  | entrance train => [.across train 0]
  | across train column => [.across train (column + 1)]
  | copy train column => [.across train (column + 1), .upwards (C.row train + 1) column]
  | upwards row column => [.upwards (row + 1) column]
  | standIn => [.standIn (L.bottomY - 1)]
  | standInLane y => [.standIn (y - 1)]
  | chainStart => [.carry 1]
  | link column => [.carry (column + 1)]
  | ascent => [.back (L.columnX L.chainLength - 1)]
  | returnLane x => [.back (x - 1)]
  | descent => [.replicator 0]
  | fork number => [.replicator (number + 1), .down (L.stations + number) 7]
  | terminus _ | replicatorEnd => []

/-- Spells out a piece's calls and its wires' calls, for `omega` to compare. -/
macro "calls" : tactic => `(tactic| (
  simp only [Piece.leg, Leg.inputs, Leg.outputs, Piece.route, Piece.origin, Piece.time, Piece.part,
    Piece.inputs, Piece.outputs, Wire.call, Leg.call, Designs.call, Designs.source, Designs.cell,
    Designs.straight, Designs.turn, Designs.shift, Designs.entrance, Designs.across,
    Designs.upwards, Designs.copy, Designs.terminus, Designs.chainStart, Designs.link,
    Designs.ascent, Designs.descent, Designs.fork, Designs.replicatorEnd, Choice.crossTime,
    Choice.turnTime, Layout.forkTime, Layout.returnTime, Layout.dueAt, List.map, List.cons.injEq,
    Call.mk.injEq, decide_eq_true_eq, if_true, if_false, *]
  coordinates))

namespace Piece
variable {C} {piece : Piece}

theorem inputs_eq (present : piece.Exists C) :
    (piece.leg C).inputs = (piece.inputs C).map (Wire.call C) := by
  cases piece <;> simp only [Exists] at present
  case turn train => by_cases side : train < L.stations <;> calls <;> omega
  case entrance train =>
    have := (C.after_detour train present.1 present.2).1
    calls; omega
  case chainStart =>
    by_cases none : L.columns = 0 <;> calls <;> simp only [Layout.chainTime, Layout.dueAt] <;> omega
  case link => calls; simp only [Layout.chainTime, Layout.dueAt]; omega
  case replicatorEnd => calls; unfold Layout.detourX; omega
  all_goals calls <;> omega

theorem outputs_eq (present : piece.Exists C) :
    (piece.leg C).outputs = (piece.outputs C).map (Wire.call C) := by
  have measures := L.measures
  cases piece <;> simp only [Exists] at present
  case station train =>
    have := L.lineX_cases train
    revert measures; calls; omega
  case turn train =>
    have := L.lineX_cases train
    have flat := C.before_detour train (x := L.lineX train + 1) (by omega)
    clear measures this
    by_cases side : train < L.stations <;> calls <;> omega
  case east train x =>
    have := C.timeAt_succ train x
    clear measures; calls; omega
  case copy train column =>
    obtain ⟨_, feeding, _, _, _⟩ := C.fed present.2.2.1 present.2.2.2.1
    obtain rfl : train = feeding :=
      C.row_unique present.1 present.2.1 ‹_› (by omega) (by omega)
    have := (C.after_detour train present.1 present.2.1).2 ‹_›
    unfold Layout.dueAt at this
    clear measures present; calls; omega
  case fork number =>
    have := L.lineX_cases (L.stations + number)
    clear measures; calls; omega
  all_goals clear measures; calls <;> omega

end Piece

end Trainyard
