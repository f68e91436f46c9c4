import Lean
import Trainyard

/-! Fails if the development rests on anything but Lean's three standard axioms and the finite
checks of `native_decide`, or if it runs other code than it reasons about. -/

open Lean

def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

/-- `native_decide` records each check that it has run as an axiom `check = true`. -/
def isFiniteCheck (info : ConstantInfo) : Bool :=
  (info.name.toString.splitOn "._native.native_decide.").length = 2 &&
  info.type.eq?.any fun (_, _, result) => result.isConstOf ``true

def faultOf (env : Environment) (info : ConstantInfo) : Option String :=
  if info matches .axiomInfo _ ∧ ¬ isFiniteCheck info then "is an axiom"
  else if info.getUsedConstantsAsSet.contains ``sorryAx then "has a gap in its proof"
  else if info matches .opaqueInfo _ then "hides its definition"
  else if (Compiler.getImplementedBy? env info.name).isSome ∨ isExtern env info.name then
    "runs other code than its definition"
  else none

run_cmd do
  let env ← getEnv
  for module in env.header.moduleNames, data in env.header.moduleData do
    if module.getRoot = `Trainyard then
      for info in data.constants do
        if let some fault := faultOf env info then logError m!"{module}: {info.name} {fault}"
  for name in [``Trainyard.reduce_sound, ``Trainyard.reduce_complete, ``Trainyard.reduce_small,
      ``Trainyard.reduce_dominating_set] do
    let others := (← collectAxioms name).filter (· ∉ standardAxioms)
    for other in others do
      unless (env.find? other).any isFiniteCheck do logError m!"{name} rests on {other}"
    IO.println s!"{name}: the standard axioms and {others.size} finite checks"
