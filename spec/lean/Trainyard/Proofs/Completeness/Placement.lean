import Trainyard.Proofs.Completeness.Pieces

/-! Each piece lies on its own part of the level. Two overlap only in a crossing of the matrix, or
where one train goes east over the line of another, west of all the detours. -/

namespace Trainyard.Piece
variable {L : Layout} {C : Choice L} {piece : Piece} {p : Position}

/-- The pieces that are cells of open ground. Any other is a whole gadget. -/
def inTheOpen : Piece → Bool
  | up .. | down .. | turn _ | east .. | standInLane _ | returnLane _ => true
  | _ => false

theorem part_exists (present : piece.Exists C) : (piece.part C).Exists L := by
  have := L.measures
  have := C.hasRow
  have row := C.row_range
  have feeder := C.feeder_range
  cases piece <;> simp only [Exists, part] at present ⊢ <;> coordinates <;> grind

theorem fills_part (present : piece.Exists C) (gadget : piece.inTheOpen = false) :
    (piece.leg C).route.tiles = (piece.part C).drawing L ∧
    (piece.leg C).origin = (piece.part C).origin L := by
  cases piece <;> simp only [inTheOpen, reduceCtorEq] at gadget
  case copy train column =>
    have mentioned := (C.fed present.2.2.1 present.2.2.2.1).1
    simp only [leg, route, part, origin, Part.drawing, Designs.copy, present.2.2.2.2, mentioned,
      and_self]
  all_goals exact ⟨rfl, rfl⟩

/-- The cells of a piece in the open. -/
def Spans (C : Choice L) (p : Position) : Piece → Prop
  | up train y | down train y => p.x = L.lineX train ∧ p.y = y
  | turn train => p.x = L.lineX train ∧ p.y = L.rowY (C.row train)
  | east train x => p.x = x ∧ L.rowY (C.row train) - 6 ≤ p.y ∧ p.y ≤ L.rowY (C.row train) ∧
      (x < L.detourX → p.y = L.rowY (C.row train))
  | standInLane y => p.x = L.columnX 0 ∧ p.y = y
  | returnLane x => p.x = x ∧ p.y = 0
  | _ => True

theorem turn_tiles (fromBelow : Bool) : (Designs.turn fromBelow).tiles = openGround 1 1 := by
  cases fromBelow <;> rfl

theorem spans (covers : (piece.leg C).Covers p) : piece.Spans C p := by
  cases piece <;> simp only [Spans] <;>
    simp only [Leg.Covers, leg, route, origin, turn_tiles, Designs.straight, Designs.cell,
      Designs.shift, openGround, Level.Contains, Position.Within, Position.sub_def] at covers
  case east train x =>
    have := C.height_range train x
    have := C.height_range train (x + 1)
    have := fun west => (C.before_detour train (x := x) west).1
    have := fun west => (C.before_detour train (x := x + 1) west).1
    omega
  all_goals omega

theorem on_part (present : piece.Exists C) (covers : (piece.leg C).Covers p) :
    (piece.part C).Covers L p ∧
    ((piece.part C).drawing L).cells (p - (piece.part C).origin L) =
      (piece.leg C).route.tiles.cells (p - (piece.leg C).origin) := by
  cases gadget : piece.inTheOpen
  · obtain ⟨tiles, origin⟩ := fills_part present gadget
    rw [Leg.Covers, tiles, origin] at covers
    exact ⟨⟨part_exists present, covers⟩, by rw [tiles, origin]⟩
  have spans := spans covers
  have := L.measures
  refine ⟨⟨part_exists present, ?_⟩, ?_⟩ <;> cases piece <;>
    simp only [inTheOpen, reduceCtorEq] at gadget
  case refine_1.up train _ | refine_1.down train _ | refine_1.turn train | refine_1.east train _ =>
    have := L.lineX_cases train
    have := C.row_range train
    simp only [Exists, Spans, part] at present spans ⊢
    coordinates at present spans ⊢
    omega
  case refine_1.standInLane | refine_1.returnLane =>
    simp only [Exists, Spans, part] at present spans ⊢
    coordinates at present spans ⊢
    omega
  case refine_2.turn => simp only [leg, route, turn_tiles]; rfl
  all_goals rfl

theorem east_crosses {train x : Int} {other : Piece} (west : x < L.detourX)
    (place : other.origin C = ⟨x, L.rowY (C.row train)⟩)
    (crosses : (Designs.shift 0 0).Crosses (other.route C)) :
    ((east train x).leg C).Crosses (other.leg C) := by
  have before := (C.before_detour train (x := x) (by omega)).1
  have after := (C.before_detour train (x := x + 1) (by omega)).1
  refine ⟨?_, ?_⟩
  · rw [leg, leg, place]; simp [origin, before, after]
  · simpa only [leg, route, before, after] using crosses

/-- The pairs of different pieces that may share a cell. -/
def Meets (C : Choice L) : Piece → Piece → Prop
  | east train x, up other y | east train x, down other y =>
    x < L.detourX ∧ L.lineX other = x ∧ y = L.rowY (C.row train)
  | across train column, upwards row other => C.row train = row ∧ column = other
  | _, _ => False

theorem Meets.crosses {a b : Piece} (meets : Meets C a b) : (a.leg C).Crosses (b.leg C) := by
  unfold Meets at meets
  split at meets
  · exact east_crosses meets.1 (by simp [origin, meets.2]) Designs.cross_in_green.1
  · exact east_crosses meets.1 (by simp [origin, meets.2]) Designs.cross_in_green.2
  · obtain ⟨rfl, rfl⟩ := meets
    exact ⟨rfl, Designs.cross_in_matrix _⟩
  · cases meets

theorem overlap {a b : Piece} (ha : a.Exists C) (hb : b.Exists C) (onA : (a.leg C).Covers p)
    (onB : (b.leg C).Covers p) : a = b ∨ Meets C a b ∨ Meets C b a := by
  have same := (on_part ha onA).1.unique (on_part hb onB).1
  have spanA := spans onA
  have spanB := spans onB
  clear onA onB
  have := L.measures
  have line := L.lineX_cases
  have unique := @Choice.row_unique L C
  cases a <;> cases b <;> simp only [part, reduceCtorEq] at same <;>
    simp only [Exists, Spans, Meets, Layout.rowY] at ha hb spanA spanB ⊢ <;> grind

end Trainyard.Piece
