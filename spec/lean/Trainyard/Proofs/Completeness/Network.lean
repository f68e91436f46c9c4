import Trainyard.Proofs.Completeness.Routes
import Trainyard.Proofs.Completeness.Timetable

/-! Valid routes make a timetable when each one's outputs are others' inputs, and the reverse. -/

namespace Trainyard

/-- A route at its place on the board, and at its step of the run. -/
structure Leg where
  route : Route
  origin : Position
  time : Int

namespace Leg
variable (leg : Leg)

def call (call : Call) : Call := ⟨call.edge.at leg.origin, leg.time + call.time⟩

def visit (v : Visit) : Visit :=
  { v with position := leg.origin + v.position, time := leg.time + v.time }

def inputs : List Call := leg.route.inputs.map leg.call

def outputs : List Call := leg.route.outputs.map leg.call

def Covers (p : Position) : Prop := leg.route.tiles.Contains (p - leg.origin)

variable {v : Visit} {c : Call} {colour : Colour}

theorem takes (takes : v.Takes c colour) : (leg.visit v).Takes (leg.call c) colour := by
  obtain ⟨way, member, rfl, rfl⟩ := takes
  exact ⟨way, member, rfl, rfl⟩

theorem call_beyond (side : Side) :
    leg.call ⟨v.position.beyond side, v.time + 1⟩ =
      ⟨(leg.visit v).position.beyond side, (leg.visit v).time + 1⟩ := by
  simp [call, visit, Position.beyond_at, Int.add_assoc]

theorem sends (sends : v.Sends c colour) : (leg.visit v).Sends (leg.call c) colour := by
  obtain ⟨way, member, rfl, rfl⟩ := sends
  exact ⟨way, member, leg.call_beyond _, rfl⟩

def Crosses (other : Leg) : Prop := leg.origin = other.origin ∧ leg.route.Crosses other.route

end Leg

structure Network (level : Level) where
  Has : Leg → Prop
  valid : ∀ {a}, Has a → a.route.Valid a.route.visits
  first : ∀ {a}, Has a → a.route.inputs = [] → a.time = 0
  onTiles : ∀ {a p}, Has a → a.Covers p → level.cellAt p = a.route.tiles.cells (p - a.origin)
  overlap : ∀ {a b p}, Has a → Has b → a.Covers p → b.Covers p → a = b ∨ a.Crosses b ∨ b.Crosses a
  taken : ∀ {a call}, Has a → call ∈ a.outputs → ∃ b, Has b ∧ call ∈ b.inputs
  sent : ∀ {b call}, Has b → call ∈ b.inputs → ∃ a, Has a ∧ call ∈ a.outputs
  stations : ∀ {p}, (level.cellAt p).stock ≠ [] → ∃ a, Has a ∧ a.Covers p ∧ a.route.Serves

namespace Network
variable {level : Level} (N : Network level)

theorem covers {a : Leg} {v : Visit} (has : N.Has a) (member : v ∈ a.route.visits) :
    a.Covers (a.visit v).position := by
  simpa [Leg.Covers, Leg.visit] using ((N.valid has).onTile v member).1

def timetable : Timetable level where
  Has w := ∃ a, N.Has a ∧ ∃ v ∈ a.route.visits, w = a.visit v
  sound := by
    rintro _ ⟨a, has, v, member, rfl⟩
    exact ((N.valid has).sound v member).1
  first := by
    rintro _ ⟨a, has, v, member, rfl⟩ isFirst
    obtain ⟨early, noInputs⟩ := ((N.valid has).sound v member).2 isFirst
    simp [Leg.visit, early, N.first has noInputs]
  onTile := by
    rintro _ ⟨a, has, v, member, rfl⟩
    rw [N.onTiles has (N.covers has member)]
    simpa [Leg.visit] using ((N.valid has).onTile v member).2
  shared := by
    rintro _ _ ⟨a, ha, v, hv, rfl⟩ ⟨b, hb, w, hw, rfl⟩ place
    have near (same : a.origin = b.origin) : v.position = w.position := by
      simpa [Leg.visit, same] using place
    obtain rfl | ⟨same, crosses⟩ | ⟨same, crosses⟩ :=
      N.overlap ha hb (N.covers ha hv) (place ▸ N.covers hb hw)
    · exact .inl (congrArg _ ((N.valid ha).apart v hv w hw (near rfl)))
    · exact .inr (crosses v hv w hw (near same)).1
    · exact .inr (crosses w hw v hv (near same.symm).symm).2
  taken := by
    rintro _ _ _ ⟨a, ha, v, hv, rfl⟩ ⟨way, out, rfl, rfl⟩
    rw [← a.call_beyond]
    obtain output | ⟨w, hw, takes⟩ := (N.valid ha).taken v hv way out
    · obtain ⟨b, hb, input⟩ := N.taken ha (List.mem_map_of_mem output)
      obtain ⟨call, input, same⟩ := List.mem_map.1 input
      obtain ⟨w, hw, takes⟩ := (N.valid hb).inputs call input way.2
      exact ⟨_, ⟨b, hb, w, hw, rfl⟩, same ▸ b.takes takes⟩
    · exact ⟨_, ⟨a, ha, w, hw, rfl⟩, a.takes takes⟩
  sent := by
    rintro _ _ _ ⟨b, hb, w, hw, rfl⟩ ⟨way, into, rfl, rfl⟩
    obtain input | ⟨v, hv, colour, _, sends⟩ := (N.valid hb).sent w hw way into
    · obtain ⟨a, ha, output⟩ := N.sent hb (List.mem_map_of_mem input)
      obtain ⟨call, output, same⟩ := List.mem_map.1 output
      obtain ⟨v, hv, colour, _, sends⟩ := (N.valid ha).outputs call output
      exact ⟨_, colour, ⟨a, ha, v, hv, rfl⟩, (same ▸ a.sends sends :)⟩
    · exact ⟨_, colour, ⟨b, hb, v, hv, rfl⟩, b.sends sends⟩
  stations := by
    intro p station
    obtain ⟨a, has, covers, serves⟩ := N.stations station
    obtain ⟨v, member, place⟩ := serves _ covers (N.onTiles has covers ▸ station)
    exact ⟨_, ⟨a, has, v, member, rfl⟩, by simp [Leg.visit, place]⟩

end Network

end Trainyard
