import Trainyard.Proofs.Completeness.Handovers
import Trainyard.Proofs.Completeness.Placement
import Trainyard.Proofs.Completeness.Punctuality

/-! An assignment gives a win. It gives a choice of rows, whose pieces make a network of routes.
That is a timetable, and a run that keeps to a timetable wins. -/

namespace Trainyard
variable {L : Layout} (C : Choice L)

/-- Every part but open ground has a piece that visits its stations. -/
theorem Choice.serves {part : Part} {p : Position} (present : part.Exists L)
    (station : ((part.drawing L).cells p).stock ≠ []) :
    ∃ piece : Piece, piece.Exists C ∧ piece.inTheOpen = false ∧ piece.part C = part ∧
      (piece.route C).Serves := by
  have serves := Designs.serve
  simp only [List.forall_mem_cons] at serves
  cases part
  case green | standInLane | returnLane => exact absurd rfl station
  case station train =>
    exact ⟨.station train, present, rfl, rfl, by simp only [Piece.route, serves]⟩
  case entrance row =>
    obtain ⟨train, first, last, rfl⟩ := C.row_taken present.1 present.2
    exact ⟨.entrance train, ⟨first, last⟩, rfl, rfl, by simp only [Piece.route, serves]⟩
  case terminus row =>
    obtain ⟨train, first, last, rfl⟩ := C.row_taken present.1 present.2
    exact ⟨.terminus train, ⟨first, last⟩, rfl, rfl, by simp only [Piece.route, serves]⟩
  case crossing row column =>
    obtain ⟨train, first, last, rfl⟩ := C.row_taken present.1 present.2.1
    by_cases feeds : C.row train = C.feeder column
    · exact ⟨.copy train column, ⟨first, last, present.2.2.1, present.2.2.2, feeds⟩, rfl, rfl,
        by simp only [Piece.route, serves]⟩
    · refine
        ⟨.across train column, ⟨first, last, present.2.2.1, present.2.2.2, feeds⟩, rfl, rfl, ?_⟩
      cases kind : L.mentions (C.row train) column <;> simp only [Piece.route, kind, serves]
  case standIn => exact ⟨.standIn, present, rfl, rfl, by simp only [Piece.route, serves]⟩
  case chainStart => exact ⟨.chainStart, trivial, rfl, rfl, by simp only [Piece.route, serves]⟩
  case link column => exact ⟨.link column, present, rfl, rfl, by simp only [Piece.route, serves]⟩
  case ascent => exact ⟨.ascent, trivial, rfl, rfl, by simp only [Piece.route, serves]⟩
  case descent => exact ⟨.descent, trivial, rfl, rfl, by simp only [Piece.route, serves]⟩
  case fork number => exact ⟨.fork number, present, rfl, rfl, by simp only [Piece.route, serves]⟩
  case replicatorEnd =>
    exact ⟨.replicatorEnd, trivial, rfl, rfl, by simp only [Piece.route, serves]⟩

def Choice.network : Network L.level where
  Has leg := ∃ piece : Piece, piece.Exists C ∧ leg = piece.leg C
  valid := by
    rintro _ ⟨piece, _, rfl⟩
    exact piece.route_valid C
  first := by
    rintro _ ⟨piece, present, rfl⟩ noInputs
    have wires := piece.inputs_eq present
    rw [Leg.inputs, noInputs] at wires
    cases piece <;> first | rfl | cases wires
  onTiles := by
    rintro _ _ ⟨piece, present, rfl⟩ covers
    obtain ⟨onPart, same⟩ := piece.on_part present covers
    exact onPart.cellAt.trans same
  overlap := by
    rintro _ _ _ ⟨a, ha, rfl⟩ ⟨b, hb, rfl⟩ onA onB
    exact (Piece.overlap ha hb onA onB).imp (congrArg _) (.imp (·.crosses) (·.crosses))
  taken := by
    rintro _ _ ⟨a, ha, rfl⟩ output
    obtain ⟨wire, member, rfl⟩ := List.mem_map.1 (a.outputs_eq ha ▸ output)
    obtain ⟨b, hb, input⟩ := Wire.has_next (a.wires_exist ha wire (List.mem_append_right _ member))
    exact ⟨_, ⟨b, hb, rfl⟩, b.inputs_eq hb ▸ List.mem_map_of_mem input⟩
  sent := by
    rintro _ _ ⟨b, hb, rfl⟩ input
    obtain ⟨wire, member, rfl⟩ := List.mem_map.1 (b.inputs_eq hb ▸ input)
    obtain ⟨a, ha, output⟩ :=
      Wire.has_previous (b.wires_exist hb wire (List.mem_append_left _ member))
    exact ⟨_, ⟨a, ha, rfl⟩, a.outputs_eq ha ▸ List.mem_map_of_mem output⟩
  stations := by
    intro p station
    obtain ⟨part, covers⟩ := L.covered_of_not_rock (p := p) fun rock => station (by rw [rock]; rfl)
    obtain ⟨piece, present, gadget, rfl, serves⟩ := C.serves covers.1 (covers.cellAt ▸ station)
    obtain ⟨tiles, origin⟩ := piece.fills_part present gadget
    exact ⟨_, ⟨piece, present, rfl⟩, by rw [Leg.Covers, tiles, origin]; exact covers.2, serves⟩

theorem solvable_of_satisfiable {rules : Rules} {f : Formula} {k : Nat}
    (satisfiable : SatisfiableWithin f k) : Solvable rules (reduce f k) :=
  (exists_choice satisfiable).elim fun C => C.network.timetable.solvable rules

end Trainyard
