import Trainyard.Proofs.Soundness.CrossIgnore
import Trainyard.Proofs.Soundness.Walls

/-! The claims of the gadgets, chained along a row, up a column and along the ANDs: by the time
that the last AND has fired, every clause has a variable whose row has had a train. -/

namespace Trainyard
open Gadgets

namespace Layout
variable (L : Layout)

/-- From the green area into a row. -/
def rowEntry (row : Int) : Edge := Entrance.entry.at ((Part.entrance row).origin L)

/-- Into a crossing from the west. -/
def across (row column : Int) : Edge := Crossing.left.at ((Part.crossing row column).origin L)

/-- Into a crossing from the south. Above the last row, that is into the chain. -/
def upwards (row column : Int) : Edge := Crossing.bottom.at ((Part.crossing row column).origin L)

/-- Into a link of the chain from the west. After the last column, that is into the ascent. -/
def carry (column : Int) : Edge := Link.carry.at ((Part.link column).origin L)

/-- The last AND's train is on its way to the Replicator. -/
def fired : Edge := Ascent.middle.at (Part.ascent.origin L)

end Layout

/-- The same edge, as two neighbouring parts see it. -/
macro "same_edge" : tactic => `(tactic| (
  simp only [Layout.across, Layout.upwards, Layout.carry, Entrance.exit, Crossing.left,
    Crossing.right, Crossing.top, Crossing.bottom, Link.carry, Link.column, Link.onward,
    Ascent.entry]
  coordinates
  omega))

namespace Solution
variable {L : Layout} {R : Run} {T : Nat}

theorem entrance_walled (S : Solution L R) {row : Int} (present : (Part.entrance row).Exists L) :
    ∀ e ∈ Entrance.walls, R.Never (e.at ((Part.entrance row).origin L)) := by
  coordinates at present
  intro _ member
  simp [Entrance.walls] at member
  obtain rfl | rfl := member <;> walled_by S Wall.aboveEntrance

theorem crossing_walled (S : Solution L R) {row column : Int}
    (present : (Part.crossing row column).Exists L) :
    ∀ e ∈ Crossing.walls, R.Never (e.at ((Part.crossing row column).origin L)) := by
  simp only [Crossing.walls, List.forall_mem_append, List.forall_mem_map]
  constructor <;> intro _ member <;> simp at member
  · coordinates at present
    walled_by S Wall.aboveCrossing
  · exact S.never_from_west present (by omega)

theorem roofed (S : Solution L R) {column : Int} (first : 0 ≤ column) (last : column < L.columns) :
    ∀ e ∈ Link.roof, R.Never (e.at ((Part.link column).origin L)) := by
  have := L.measures
  simp only [Link.roof, List.forall_mem_map]
  intro _ member
  simp at member
  walled_by S Wall.underReturnLane

theorem link_walled (S : Solution L R) {column : Int} (present : (Part.link column).Exists L) :
    ∀ e ∈ Link.walls, R.Never (e.at ((Part.link column).origin L)) := by
  coordinates at present
  refine List.forall_mem_append.2 ⟨S.roofed (by omega) (by omega), fun _ member => ?_⟩
  simp at member
  obtain rfl | rfl | rfl := member
  · walled_by S Wall.beforeLink
  · walled_by S Wall.beforeLink
  · walled_by S Wall.afterLink

theorem chainStart_walled (S : Solution L R) :
    ∀ e ∈ Link.startWalls, R.Never (e.at (Part.chainStart.origin L)) := by
  have := L.measures
  have := S.hasClause
  refine List.forall_mem_append.2 ⟨S.roofed (column := 0) (by omega) (by omega), ?_⟩
  simp only [List.forall_mem_map]
  intro _ member
  simp at member
  walled_by S Wall.beforeChain

theorem ascent_walled (S : Solution L R) :
    ∀ e ∈ Ascent.walls, R.Never (e.at (Part.ascent.origin L)) := by
  have := L.measures
  have := S.hasClause
  intro _ member
  simp [Ascent.walls] at member
  obtain rfl | rfl := member
  · walled_by S Wall.beyondBoard
  · walled_by S Wall.afterLink

/-- At most one train goes along a row, and only after one has left the green area for it. -/
theorem along_row (S : Solution L R) {row : Nat} (isRow : row < L.rows) {column : Nat}
    (isColumn : column < L.columns) :
    R.Once (L.across row column) ∧
      (R.Used T (L.across row column) → R.Used T (L.rowEntry row)) := by
  induction column with
  | zero =>
    have present : (Part.entrance row).Exists L := by coordinates; omega
    have walled := S.entrance_walled present
    rw [show L.across row (0 : Nat) = Entrance.exit.at ((Part.entrance row).origin L) by same_edge]
    exact ⟨S.won.once (S.holds _ present) Entrance.passes_once walled (by simp),
      S.won.caused_by (S.holds _ present) Entrance.only_after walled⟩
  | succ column west =>
    have present : (Part.crossing row column).Exists L := by coordinates; omega
    have walled := S.crossing_walled present
    rw [show L.across row (column + 1 : Nat) =
      Crossing.right.at ((Part.crossing row column).origin L) by
      same_edge]
    exact
      ⟨S.won.once (S.holds _ present) (Crossing.row_crosses_once _) walled (by simp), fun used =>
      (west (by omega)).2
        (S.won.caused_by (S.holds _ present) (Crossing.right_needs_left _) walled used)⟩

/-- A clause is satisfied by the rows that have had a train by step `T`. -/
def Satisfied (L : Layout) (R : Run) (T column : Nat) : Prop :=
  ∃ row < L.rows, L.mentions (row : Nat) column ∧ R.Used T (L.rowEntry (row : Nat))

/-- A train in a column began as a copy, made in a row that the clause mentions. -/
theorem up_column (S : Solution L R) {column : Nat} (isColumn : column < L.columns) {row : Nat}
    (isRow : row ≤ L.rows) (used : R.Used T (L.upwards row column)) : Satisfied L R T column := by
  induction row with
  | zero =>
    refine absurd used (Run.Never.unused ?_)
    simp only [Layout.upwards, Crossing.bottom]
    walled_by S Wall.underMatrix
  | succ row below =>
    have present : (Part.crossing row column).Exists L := by coordinates; omega
    have walled := S.crossing_walled present
    have holds := S.holds _ present
    have ⟨once, entered⟩ := S.along_row (T := T) isRow isColumn
    rw [show L.upwards (row + 1 : Nat) column =
      Crossing.top.at ((Part.crossing row column).origin L) by
      same_edge] at used
    cases mentioned : L.mentions row column <;> rw [Part.drawing, mentioned] at holds
    · exact below (by omega) (Ignore.top_needs_bottom S.won holds walled once used)
    · obtain left | bottom := by
        simpa using S.won.caused holds Crossing.top_needs_left_or_bottom walled used
      · exact ⟨row, isRow, mentioned, entered left⟩
      · exact below (by omega) bottom

/-- The chain carries a train past a column only if all the columns so far have sent one. -/
theorem along_chain (S : Solution L R) (hasRow : 0 < L.rows) {last : Nat}
    (isColumn : last < L.columns) (used : R.Used T (L.carry (last + 1))) :
    ∀ column ≤ last, Satisfied L R T column := by
  have fromColumn {column : Nat} (isColumn : column < L.columns)
      (used : R.Used T (Link.column.at ((Part.link column).origin L))) :
        Satisfied L R T column := by
    rw [show Link.column.at ((Part.link column).origin L) = L.upwards L.rows column by
      same_edge] at used
    exact S.up_column isColumn (Nat.le_refl _) used
  rw [show L.carry (last + 1) = Link.onward.at ((Part.link last).origin L) by same_edge] at used
  induction last with
  | zero =>
    simpa using fromColumn isColumn (S.won.caused_by (S.holds .chainStart (.inl hasRow))
      Link.start_needs_column S.chainStart_walled used)
  | succ last west =>
    have present : (Part.link (last + 1 : Nat)).Exists L := by coordinates; omega
    have walled := S.link_walled present
    have carried := S.won.caused_by (S.holds _ present) Link.needs_carry walled used
    rw [show Link.carry.at ((Part.link (last + 1 : Nat)).origin L) =
      Link.onward.at ((Part.link last).origin L) by same_edge] at carried
    intro column early
    obtain earlier | rfl := Nat.le_succ_iff.1 early
    · exact west (by omega) carried column earlier
    · exact fromColumn isColumn (S.won.caused_by (S.holds _ present) Link.needs_column walled used)

theorem satisfied_of_fired (S : Solution L R) (hasRow : 0 < L.rows) (fired : R.Used T L.fired)
    {column : Nat} (isColumn : column < L.columns) : Satisfied L R T column := by
  have := L.measures
  have carried :=
    S.won.caused_by (S.holds .ascent (.inl hasRow)) Ascent.only_after S.ascent_walled fired
  rw [show Ascent.entry.at (Part.ascent.origin L) = L.carry ((L.columns - 1 : Nat) + 1) by
    same_edge] at carried
  exact S.along_chain hasRow (by omega) carried column (by omega)

end Solution

end Trainyard
