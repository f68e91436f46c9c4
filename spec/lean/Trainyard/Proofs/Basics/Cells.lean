import Trainyard.Proofs.Basics.Geometry
import Trainyard.Rules.Run

/-! What one cell does in one step, whatever its rails. -/

namespace Trainyard

namespace Cell

/-- The cell as the puzzle has it. -/
def tile (cell : Cell) : Cell := cell.withRails []

def isDeparture : Cell → Bool
  | departure .. => true
  | _ => false

/-- With some rails, a train that enters by one side leaves by the other. None turns back. -/
def leads (cell : Cell) (entry exit : Side) : Bool :=
  match cell with
  | free _ => entry ≠ exit
  | painter segment _ => segment.otherEnd entry = some exit
  | splitter entrance =>
    entry = entrance ∧ (exit = entry.clockwise ∨ exit = entry.opposite.clockwise)
  | _ => false

/-- With some rails, a train can leave by that side. -/
def sends (cell : Cell) (exit : Side) : Bool := cell.isDeparture ∨ ∃ entry, cell.leads entry exit

/-- With some rails, at some time, such a train does not crash. -/
def accepts (cell : Cell) (side : Side) (colour : Colour) : Bool :=
  match cell with
  | free _ => true
  | painter segment _ => (segment.otherEnd side).isSome
  | splitter entrance => side = entrance
  | arrival sides colours => side ∈ sides ∧ colour ∈ colours
  | _ => false

@[simp] theorem leads_tile (cell : Cell) : cell.tile.leads = cell.leads := by cases cell <;> rfl

@[simp] theorem accepts_tile (cell : Cell) : cell.tile.accepts = cell.accepts := by
  cases cell <;> rfl

@[simp] theorem isDeparture_tile (cell : Cell) : cell.tile.isDeparture = cell.isDeparture := by
  cases cell <;> rfl

@[simp] theorem stock_tile (cell : Cell) : cell.tile.stock = cell.stock := by cases cell <;> rfl

@[simp] theorem tile_withRails (cell : Cell) (rails : Rails) :
    (cell.withRails rails).tile = cell.tile := by cases cell <;> rfl

theorem eq_of_tile {cell other : Cell} (same : cell.tile = other) (fixed : other ≠ .free []) :
    cell = other := by
  cases cell <;> simp_all [tile, withRails]

theorem free_of_tile {cell : Cell} (same : cell.tile = .free []) : ∃ rails, cell = .free rails := by
  cases cell <;> simp_all [tile, withRails]

end Cell

theorem mix_same {colours : List Colour} {colour : Colour} (some : colours ≠ [])
    (same : ∀ c ∈ colours, c = colour) : mix_colours colours = colour := by
  have : ∀ c, c ∈ colours ↔ c = colour := by
    obtain ⟨first, member⟩ := List.exists_mem_of_ne_nil _ some
    grind
  simp only [mix_colours, this]
  cases colour <;> rfl

@[simp] theorem mix_one (colour : Colour) : mix_colours [colour] = colour := by
  cases colour <;> rfl

/-- Mixing such colours gives another such. -/
def MixClosed (P : Colour → Prop) : Prop :=
  ∀ colours, colours ≠ [] → (∀ c ∈ colours, P c) → P (mix_colours colours)

variable {cell : Cell} {here : CellState}

theorem mem_admitted {train : Transit} : train ∈ admitted cell here ↔
    ∃ side colour onward, here.trains side = some colour ∧
      admission cell here side colour = some onward ∧ train ∈ onward := by
  simp only [admitted, List.mem_flatMap, Side.mem_all, true_and]
  refine exists_congr fun side => ?_
  cases here.trains side with
  | none => simp
  | some colour => cases found : admission cell here side colour <;> simp [found]

/-- The way out of a free cell. It does not depend on the train's colour. -/
def Cell.route (cell : Cell) (flipped : Bool) (entry : Side) : Option Side :=
  match cell with
  | .free rails =>
    (if rails.isSwitch ∧ flipped then rails.reverse else rails).findSome? (·.otherEnd entry)
  | _ => none

theorem admission_free (rails : Rails) (side : Side) (colour : Colour) :
    admission (.free rails) here side colour =
      ((Cell.free rails).route here.flipped side).map fun exit => [⟨side, exit, colour⟩] := by
  cases switch : rails.isSwitch <;> simp [admission, admit_switch, admit_rails, Cell.route, switch]

theorem mem_admitted_free {rails : Rails} {train : Transit}
    (member : train ∈ admitted (.free rails) here) :
    ∃ side, here.trains side = some train.colour ∧
      (Cell.free rails).route here.flipped side = some train.exit := by
  simp only [mem_admitted, admission_free, Option.map_eq_some_iff] at member
  grind

theorem leads_of_admitted {train : Transit} (member : train ∈ admitted cell here) :
    ∃ side, here.trains side ≠ none ∧ cell.leads side train.exit := by
  cases cell with
  | free rails =>
    obtain ⟨side, entered, route⟩ := mem_admitted_free member
    obtain ⟨_, _, ends⟩ := List.exists_of_findSome?_eq_some route
    exact ⟨side, by simp [entered], by simpa [Cell.leads] using Segment.otherEnd_ne ends⟩
  | _ =>
    obtain ⟨side, colour, onward, entered, admits, member⟩ := mem_admitted.1 member
    refine ⟨side, by simp [entered], ?_⟩
    simp [admission, admit_nothing, admit_arrival, admit_painter, admit_splitter] at admits <;>
      simp [Cell.leads] <;> grind

theorem touch_exits (inCell : List Transit) :
    (touch cell inCell).map (·.exit) = inCell.map (·.exit) := by
  unfold touch
  split
  · split <;> simp [touch_crossing, touch_segment, Function.comp_def]
  · rfl

theorem leaving_ne_none {exit : Side} : leaving cell here exit ≠ none ↔
    ∃ train ∈ admitted cell here ++ depart cell here, train.exit = exit := by
  have : leaving cell here exit ≠ none ↔ exit ∈ (transits cell here).map (·.exit) := by
    simp [leaving, merge]
  rw [this, transits, List.map_append, touch_exits, ← List.map_append, List.mem_map]

theorem depart_eq_nil (other : cell.isDeparture = false) : depart cell here = [] := by
  cases cell <;> simp_all [depart, Cell.isDeparture]

/-- No train comes from nowhere. -/
theorem leaving_has_cause {exit : Side} (leaves : leaving cell here exit ≠ none)
    (other : cell.isDeparture = false) :
    ∃ side, here.trains side ≠ none ∧ cell.leads side exit := by
  rw [leaving_ne_none, depart_eq_nil other, List.append_nil] at leaves
  obtain ⟨train, member, rfl⟩ := leaves
  exact leads_of_admitted member

theorem leaving_free {rails : Rails} {exit : Side}
    (leaves : leaving (.free rails) here exit ≠ none) :
    ∃ side, here.trains side ≠ none ∧ (Cell.free rails).route here.flipped side = some exit := by
  rw [leaving_ne_none, depart_eq_nil rfl, List.append_nil] at leaves
  obtain ⟨train, member, rfl⟩ := leaves
  obtain ⟨side, entered, route⟩ := mem_admitted_free member
  exact ⟨side, by simp [entered], route⟩

theorem MixClosed.mixed {P : Colour → Prop} (closed : MixClosed P) {together : List Transit}
    {one : Transit} (member : one ∈ together) (all : ∀ train ∈ together, P train.colour) :
    P (mixed together) :=
  closed _ (by simpa using List.ne_nil_of_mem member) (by simpa using all)

/-- Touching and merging only mix the colours of the trains that were admitted. -/
theorem leaving_colour {P : Colour → Prop} (closed : MixClosed P) {exit : Side} {colour : Colour}
    (leaves : leaving cell here exit = some colour) (other : cell.isDeparture = false)
    (all : ∀ train ∈ admitted cell here, P train.colour) : P colour := by
  have touched : ∀ train ∈ transits cell here, P train.colour := by
    rw [transits, depart_eq_nil other, List.append_nil]
    unfold touch
    split
    · split <;> simp only [touch_crossing, touch_segment, List.forall_mem_map] <;> intro one member
      · exact closed.mixed member all
      · exact closed.mixed (one := one) (by simp [member]) fun _ h => all _ (List.mem_filter.1 h).1
    · exact all
  simp only [leaving, merge] at leaves
  split at leaves
  · cases leaves
  · rename_i some
    obtain ⟨one, member⟩ := List.exists_mem_of_ne_nil _ (mt List.isEmpty_iff.2 some)
    cases leaves
    exact closed.mixed member fun _ h => touched _ (List.mem_filter.1 h).1

theorem leaving_painter {segment : Segment} {paint colour : Colour} {exit : Side}
    (leaves : leaving (.painter segment paint) here exit = some colour) : colour = paint := by
  refine leaving_colour (P := (· = paint)) (fun _ => mix_same) leaves rfl fun train member => ?_
  simp only [mem_admitted, admission, admit_painter, Option.map_eq_some_iff] at member
  grind

/-- The colour of the train that a splitter sends out of one of its two exits. -/
def splitTowards (entrance exit : Side) (colour : Colour) : Colour :=
  if exit = entrance.clockwise then (split_colour colour).1 else (split_colour colour).2

theorem leaving_splitter {entrance exit : Side} {colour : Colour}
    (entered : here.trains entrance = some colour)
    (way : (Cell.splitter entrance).leads entrance exit) :
    leaving (.splitter entrance) here exit = splitTowards entrance exit colour := by
  have only : ∀ side, ((here.trains side).bind (admission (.splitter entrance) here side)) =
      if side = entrance then admit_splitter entrance entrance colour else none := by
    intro side
    split
    · simp [*, admission]
    · cases here.trains side <;> simp [admission, admit_splitter, *]
  simp only [leaving, transits, admitted, only, touch, depart]
  clear only entered
  revert entrance exit colour
  decide

/-- A painter and a splitter leave a train no choice. -/
theorem leaving_of_tile {entry exit : Side} (entered : here.trains entry ≠ none)
    (way : cell.leads entry exit) (fixed : cell.tile ≠ .free []) :
    leaving cell here exit ≠ none := by
  obtain ⟨colour, entered⟩ := Option.ne_none_iff_exists'.1 entered
  cases cell with
  | splitter entrance =>
    obtain rfl : entry = entrance := by simp [Cell.leads] at way; exact way.1
    simp [leaving_splitter entered way]
  | painter segment paint =>
    refine leaving_ne_none.2 ⟨⟨entry, exit, paint⟩, List.mem_append_left _ ?_, rfl⟩
    refine mem_admitted.2 ⟨entry, colour, [⟨entry, exit, paint⟩], entered, ?_, by simp⟩
    simp_all [admission, admit_painter, Cell.leads]
  | free _ => exact absurd rfl fixed
  | _ => cases way

theorem crashes_eq_false : crashes cell here = false ↔
    ∀ side colour, here.trains side = some colour → admission cell here side colour ≠ none := by
  simp [crashes, Option.any_eq_false, Option.isSome_iff_ne_none]

theorem mem_colours {colour : Colour} :
    colour ∈ here.colours ↔ ∃ side, here.trains side = some colour := by
  simp [CellState.colours]

theorem wanted_of_admitted {sides : List Side} {colours : List Colour} {side : Side}
    {colour : Colour} (safe : crashes (.arrival sides colours) here = false)
    (entered : here.trains side = some colour) : side ∈ sides ∧ colour ∈ here.stock := by
  have admits := crashes_eq_false.1 safe side colour entered
  have counted := List.count_pos_iff.2 (mem_colours.2 ⟨side, entered⟩)
  simp [admission, admit_arrival] at admits
  exact ⟨admits.1, List.count_pos_iff.1 (by omega)⟩

theorem foldl_erase_sublist (taken stock : List Colour) :
    (taken.foldl List.erase stock).Sublist stock := by
  induction taken generalizing stock with
  | nil => exact .refl _
  | cons _ _ rest => exact (rest _).trans List.erase_sublist

theorem foldl_erase_single {taken : List Colour} {colour : Colour} (member : colour ∈ taken) :
    taken.foldl List.erase [colour] = [] := by
  induction taken with
  | nil => cases member
  | cons first rest later =>
    by_cases same : colour = first
    · simpa [same] using foldl_erase_sublist rest []
    · simpa [same] using later (by simpa [same] using member)

theorem stockAfter_sublist : (stockAfter cell here).Sublist here.stock := by
  cases cell <;> simp [stockAfter, foldl_erase_sublist, List.tail_sublist]

/-- A cell with no train in it, and none to send, does nothing. -/
theorem idle (empty : ∀ side, here.trains side = none) :
    crashes cell here = false ∧ transits cell here = depart cell here ∧ here.colours = [] := by
  have : admitted cell here = [] := by simp [admitted, empty]
  have : touch cell [] = [] := by simpa using touch_exits (cell := cell) []
  simp [crashes, transits, CellState.colours, *]

end Trainyard
