/-! The board: sides, positions, rails and cells. See "The board" in `spec/README.md`. -/

namespace Trainyard

inductive Side | north | east | south | west
  deriving DecidableEq

def Side.all : List Side := [north, east, south, west]

def Side.clockwise : Side → Side
  | north => east | east => south | south => west | west => north

def Side.opposite : Side → Side
  | north => south | east => west | south => north | west => east

/-- `(0, 0)` is the top left. -/
structure Position where
  x : Int
  y : Int
  deriving DecidableEq

def Position.neighbour (p : Position) : Side → Position
  | .north => ⟨p.x, p.y - 1⟩
  | .east => ⟨p.x + 1, p.y⟩
  | .south => ⟨p.x, p.y + 1⟩
  | .west => ⟨p.x - 1, p.y⟩

/-- A piece of rail between two sides of a cell. -/
inductive Segment | northEast | northWest | southWest | southEast | northSouth | eastWest
  deriving DecidableEq

def Segment.ends : Segment → Side × Side
  | northEast => (.north, .east) | northWest => (.north, .west)
  | southWest => (.south, .west) | southEast => (.south, .east)
  | northSouth => (.north, .south) | eastWest => (.east, .west)

/-- Where a segment leads from a side, if it touches that side. -/
def Segment.otherEnd (segment : Segment) (side : Side) : Option Side :=
  if side = segment.ends.1 then segment.ends.2
  else if side = segment.ends.2 then segment.ends.1
  else none

/-- The segments of a cell. On a switch, the first is active when the run starts. -/
abbrev Rails := List Segment

/-- A free cell holds up to two different segments. -/
def Rails.Legal (rails : Rails) : Prop := rails.length ≤ 2 ∧ rails.Nodup

def Rails.isSwitch : Rails → Bool
  | [first, second] => Side.all.any fun side =>
      (first.otherEnd side).isSome && (second.otherEnd side).isSome
  | _ => false

def Rails.isCrossing (rails : Rails) : Bool :=
  rails.contains .northSouth && rails.contains .eastWest

inductive Colour | red | yellow | blue | orange | green | purple | brown
  deriving DecidableEq

def Colour.all : List Colour := [red, yellow, blue, orange, green, purple, brown]

inductive Cell
  | rock
  | departure (side : Side) (colours : List Colour)
  | arrival (sides : List Side) (colours : List Colour)
  | painter (segment : Segment) (colour : Colour)
  | splitter (side : Side)
  | free (rails : Rails)
  deriving DecidableEq

/-- A board, with or without rails. Only the `cells` within its width and height count. -/
structure Level where
  width : Nat
  height : Nat
  cells : Position → Cell

end Trainyard
