import Trainyard.Proofs.Completeness.Designs
import Trainyard.Proofs.Completeness.Network
import Trainyard.Proofs.Completeness.Timing

/-! The winning run, cut into pieces: one for each pass through a gadget, and one for each cell of
a lane or of a train's path over the green area. -/

namespace Trainyard

inductive Piece
  | station (train : Int)
  | up (train y : Int)
  | down (train y : Int)
  | turn (train : Int)
  | east (train x : Int)
  | entrance (train : Int)
  | across (train column : Int)
  | copy (train column : Int)
  | terminus (train : Int)
  | upwards (row column : Int)
  | standIn
  | standInLane (y : Int)
  | chainStart
  | link (column : Int)
  | ascent
  | returnLane (x : Int)
  | descent
  | fork (number : Int)
  | replicatorEnd

namespace Piece
variable {L : Layout} (C : Choice L)

def Exists : Piece → Prop
  | station train => 0 ≤ train ∧ train < L.stations
  | up train y => 0 ≤ train ∧ train < L.stations ∧ L.rowY (C.row train) < y ∧ y < L.bottomY
  | down train y => L.stations ≤ train ∧ train < L.rows ∧ 7 ≤ y ∧ y < L.rowY (C.row train)
  | turn train | entrance train | terminus train => 0 ≤ train ∧ train < L.rows
  | east train x => 0 ≤ train ∧ train < L.rows ∧ L.lineX train < x ∧ x < L.greenWidth
  | across train column =>
    0 ≤ train ∧ train < L.rows ∧ 0 ≤ column ∧ column < L.columns ∧ C.row train ≠ C.feeder column
  | copy train column =>
    0 ≤ train ∧ train < L.rows ∧ 0 ≤ column ∧ column < L.columns ∧ C.row train = C.feeder column
  | upwards row column => C.feeder column < row ∧ row < L.rows ∧ 0 ≤ column ∧ column < L.columns
  | standIn => L.columns = 0
  | standInLane y => L.columns = 0 ∧ 7 ≤ y ∧ y < L.bottomY
  | link column => 1 ≤ column ∧ column < L.columns
  | returnLane x => L.detourX + 1 < x ∧ x < L.columnX L.chainLength
  | fork number => 0 ≤ number ∧ number < L.rows - L.stations
  | chainStart | ascent | descent | replicatorEnd => True

/-- The part that it lies in. -/
def part : Piece → Part
  | station train => .station train
  | up .. | down .. | turn _ | east .. => .green
  | entrance train => .entrance (C.row train)
  | across train column | copy train column => .crossing (C.row train) column
  | terminus train => .terminus (C.row train)
  | upwards row column => .crossing row column
  | standIn => .standIn
  | standInLane _ => .standInLane
  | chainStart => .chainStart
  | link column => .link column
  | ascent => .ascent
  | returnLane _ => .returnLane
  | descent => .descent
  | fork number => .fork number
  | replicatorEnd => .replicatorEnd

def route : Piece → Route
  | station _ | standIn => Designs.source
  | up .. | standInLane _ => Designs.straight .north
  | down .. => Designs.straight .south
  | turn train => Designs.turn (train < L.stations)
  | east train x => Designs.shift (C.height train x) (C.height train (x + 1))
  | entrance _ => Designs.entrance
  | across train column => Designs.across (L.mentions (C.row train) column)
  | copy .. => Designs.copy
  | terminus _ => Designs.terminus
  | upwards row column => Designs.upwards (L.mentions row column)
  | chainStart => Designs.chainStart
  | link _ => Designs.link
  | ascent => Designs.ascent
  | returnLane _ => Designs.straight .west
  | descent => Designs.descent
  | fork _ => Designs.fork
  | replicatorEnd => Designs.replicatorEnd

def origin : Piece → Position
  | up train y | down train y => ⟨L.lineX train, y⟩
  | turn train => ⟨L.lineX train, L.rowY (C.row train)⟩
  | east train x => ⟨x, L.rowY (C.row train) - max (C.height train x) (C.height train (x + 1))⟩
  | standInLane y => ⟨L.columnX 0, y⟩
  | returnLane x => ⟨x, 0⟩
  | gadget => (gadget.part C).origin L

def time : Piece → Int
  | station _ | standIn => 0
  | up _ y | standInLane y => L.bottomY - y
  | down train y => L.forkTime (train - L.stations) + 2 + (y - 7)
  | turn train => C.turnTime train
  | east train x => C.timeAt train x
  | entrance train => C.timeAt train L.greenWidth
  | across train column | copy train column => C.crossTime train column
  | terminus train => C.crossTime train L.columns
  | upwards row column => L.dueAt row column + 3
  | chainStart => L.chainTime
  | link column => L.chainTime + 12 * column
  | ascent => L.chainTime + 12 * L.chainLength
  | returnLane x => L.returnTime x
  | descent => L.returnTime (L.detourX + 1)
  | fork number => L.forkTime number
  | replicatorEnd => L.forkTime (L.rows - L.stations)

def leg (piece : Piece) : Leg := ⟨piece.route C, piece.origin C, piece.time C⟩

theorem route_valid (piece : Piece) : (piece.route C).Valid (piece.route C).visits := by
  refine Designs.valid _ ?_
  simp only [Designs.all, List.mem_append, List.mem_flatMap, List.mem_map]
  have anyKind (kind : Bool) : kind ∈ [false, true] := by simp
  cases piece <;> simp only [route]
  case east train x =>
    have listed (x) : C.height train x ∈ Designs.heights := by
      have := C.height_range train x
      simp [Designs.heights]; omega
    exact .inr ⟨_, listed x, _, listed (x + 1), rfl⟩
  case turn => exact .inl (.inr ⟨_, anyKind _, .head _⟩)
  case across => exact .inl (.inr ⟨_, anyKind _, .tail _ (.head _)⟩)
  case upwards => exact .inl (.inr ⟨_, anyKind _, .tail _ (.tail _ (.head _))⟩)
  case up | down | standInLane | returnLane => exact .inl (.inl (.inr ⟨_, Side.mem_all _, rfl⟩))
  all_goals exact .inl (.inl (.inl (by simp)))

end Piece

namespace Choice
variable {L : Layout} (C : Choice L)

/-- The row of a train, in a form that `omega` can use without being told that the train exists. -/
theorem row_range (train : Int) :
    train < 0 ∨ L.rows ≤ train ∨ 0 ≤ C.row train ∧ C.row train < L.rows := by
  have := C.row_exists (train := train); omega

theorem feeder_range (column : Int) :
    column < 0 ∨ L.columns ≤ column ∨ 0 ≤ C.feeder column ∧ C.feeder column < L.rows := by
  refine Decidable.byContradiction fun _ => ?_
  obtain ⟨_, train, _⟩ := C.fed (column := column) (by omega) (by omega)
  have := C.row_range train
  have := L.measures
  omega

theorem hasRow (C : Choice L) : 0 < L.rows ∨ L.columns = 0 := by
  have := C.feeder_range 0; omega

end Choice

end Trainyard
