import Program.Reading

/-! `trainyard serve`: the theorem's `step`, behind the protocol of `docs/protocol.md`. -/

namespace Program
open Lean (Json toJson)
open Trainyard

/-- A state is a function that asks the state before it, so it is worked out once for each step
and kept in a table. -/
def tabulate (level : Level) (state : State) : Array CellState :=
  level.positions.toArray.map fun p =>
    let here := state p
    let (north, east) := (here.trains .north, here.trains .east)
    let (south, west) := (here.trains .south, here.trains .west)
    { here with trains := fun | .north => north | .east => east | .south => south | .west => west }

def lookUp (level : Level) (table : Array CellState) : State := fun p =>
  let nothing : CellState := ⟨fun _ => none, false, []⟩
  if -1 ≤ p.x ∧ p.x ≤ level.width ∧ -1 ≤ p.y then
    table.getD ((p.y + 1).toNat * (level.width + 2) + (p.x + 1).toNat) nothing
  else nothing

def trainsJson (level : Level) (state : State) : Json :=
  toJson <| level.positions.flatMap fun p => Side.all.filterMap fun side =>
    ((state p).trains side).map fun colour => Json.mkObj
      [("x", p.x), ("y", p.y), ("side", sideName side), ("colour", colourName colour)]

/-- A trace may stop early, and a whole one could be too long a line. -/
def longestTrace : Nat := 200

def simulate (rules : Rules) (level : Level) (maxSteps : Option Nat) : Json := Id.run do
  let mut table := tabulate level (start level)
  let mut landmark := table
  let mut trace : Array Json := #[]
  let mut steps := 0
  let mut verdict := "undecided"
  repeat
    let state := lookUp level table
    if steps < longestTrace then trace := trace.push (trainsJson level state)
    if steps > 0 ∧ loop level (lookUp level landmark) state then
      verdict := "looped"
      break
    -- Brent's method: one remembered state, renewed ever more rarely, finds any loop.
    if steps = 2 ^ steps.log2 then landmark := table
    match step rules level state with
    | .ended ending =>
      verdict := verdictName ending
      break
    | .running next =>
      if maxSteps = some steps then break
      table := tabulate level next
      steps := steps + 1
  return .mkObj [("verdict", verdict), ("steps", steps), ("trace", .arr trace)]

def answerRequest (json : Json) : Reading Json := do
  let rules ← requiredKey json "rules" (readName [.game, .paper] rulesName)
  let maxSteps ← optionalKey json "max_steps" readNat
  return simulate rules (← requiredKey json "level" readLevel) maxSteps

end Program
