import Trainyard.Rules.Board

/-! Small boards, drawn with one character for each cell. -/

namespace Trainyard

instance : Add Position := ⟨fun p q => ⟨p.x + q.x, p.y + q.y⟩⟩
instance : Sub Position := ⟨fun p q => ⟨p.x - q.x, p.y - q.y⟩⟩

/-- The position lies in a rectangle of that size whose top left is `(0, 0)`. -/
def Position.Within (p : Position) (width height : Int) : Prop :=
  0 ≤ p.x ∧ p.x < width ∧ 0 ≤ p.y ∧ p.y < height

instance (p : Position) (width height : Int) : Decidable (p.Within width height) :=
  inferInstanceAs (Decidable (_ ∧ _))

def Level.Contains (level : Level) (p : Position) : Prop := p.Within level.width level.height

instance (level : Level) (p : Position) : Decidable (level.Contains p) :=
  inferInstanceAs (Decidable (p.Within ..))

/-- The symbols that every drawing knows. A splitter points the way that its trains come in. -/
def commonSymbol : Char → Cell
  | '.' => .free []
  | '>' => .splitter .west
  | '<' => .splitter .east
  | '^' => .splitter .south
  | _ => .rock

/-- The legend adds symbols to the common ones. `#` is rock. -/
def draw (legend : List (Char × Cell)) (rows : List String) : Level :=
  let grid := rows.toArray.map fun row =>
    row.toList.toArray.map fun symbol => (legend.lookup symbol).getD (commonSymbol symbol)
  { width := (grid.getD 0 #[]).size
    height := grid.size
    cells := fun p => (grid.getD p.y.toNat #[]).getD p.x.toNat .rock }

def openGround (width height : Int) : Level := ⟨width.toNat, height.toNat, fun _ => .free []⟩

/-- A drawing with a smaller one laid over it. -/
def Level.holding (outer inner : Level) (corner : Position) : Level :=
  { outer with
    cells := fun p =>
      if inner.Contains (p - corner) then inner.cells (p - corner) else outer.cells p }

end Trainyard
