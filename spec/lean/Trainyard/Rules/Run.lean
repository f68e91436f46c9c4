import Trainyard.Rules.Step

/-! Whole runs, and what it is to solve a level. -/

namespace Trainyard

def Cell.stock : Cell → List Colour
  | .departure _ colours | .arrival _ colours => colours
  | _ => []

/-- Step 0: no train moves, every switch is as drawn, and every station has its whole list. -/
def start (level : Level) : State := fun p =>
  { trains := fun _ => none, flipped := false, stock := (level.cellAt p).stock }

/-- How the run stands after so many steps. -/
def run (rules : Rules) (level : Level) : Nat → Progress
  | 0 => .running (start level)
  | steps + 1 =>
    match run rules level steps with
    | .running state => step rules level state
    | .ended verdict => .ended verdict

/-- A run in which a whole state repeats never ends. `Wins` has no need to notice that. -/
def loop (level : Level) (earlier later : State) : Bool :=
  level.positions.all fun p =>
    Side.all.all (fun side => (earlier p).trains side = (later p).trains side) &&
    (earlier p).flipped = (later p).flipped && (earlier p).stock = (later p).stock

def Wins (rules : Rules) (level : Level) : Prop := ∃ steps, run rules level steps = .ended .won

/-- Rails can be laid only on a free cell. -/
def Cell.withRails (cell : Cell) (rails : Rails) : Cell :=
  match cell with
  | .free _ => .free rails
  | tile => tile

def Level.withRails (level : Level) (rails : Position → Rails) : Level :=
  { level with cells := fun p => (level.cells p).withRails (rails p) }

/-- Some legal rails on the free cells make the run from step 0 end in a win. -/
def Solvable (rules : Rules) (level : Level) : Prop :=
  ∃ rails : Position → Rails, (∀ p, (rails p).Legal) ∧ Wins rules (level.withRails rails)

end Trainyard
