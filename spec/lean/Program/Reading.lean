import Lean.Data.Json
import Trainyard.Problems
import Trainyard.Rules.Run
import Program.Names

/-! Levels and formulas from JSON, in the format of `docs/formats.md`. -/

namespace Program
open Lean (Json)
open Trainyard

abbrev Reading := Except String

/-- Says where an error lies, from the outside in. -/
def inside {α} (place : String) (reading : Reading α) : Reading α :=
  reading.mapError fun cause => s!"{place}: {cause}"

def optionalKey {α} (json : Json) (key : String) (read : Json → Reading α) :
    Reading (Option α) :=
  match json.getObjValD key with
  | .null => pure none
  | value => inside s!"\"{key}\"" (some <$> read value)

def requiredKey {α} (json : Json) (key : String) (read : Json → Reading α) : Reading α := do
  let .obj _ := json | throw "expected an object"
  let some value ← optionalKey json key read | throw s!"\"{key}\" is missing"
  return value

/-- A misspelt key would silently change the meaning. -/
def onlyKeys (json : Json) (known : List String) : Reading Unit := do
  let .obj fields := json | throw "expected an object"
  if let some key := fields.keys.find? (· ∉ known) then
    throw s!"unknown key {key.quote}; the keys are {", ".intercalate known}"

def readNat (json : Json) : Reading Nat :=
  json.getNat?.mapError fun _ => "expected a whole number, 0 or more"

def readList {α} (read : Json → Reading α) (json : Json) : Reading (List α) := do
  let .arr items := json | throw "expected a list"
  items.toList.zipIdx.mapM fun (item, index) => inside s!"item {index}" (read item)

def readSome {α} (read : Json → Reading α) (json : Json) : Reading (List α) := do
  let items ← readList read json
  if items.isEmpty then throw "the list is empty"
  return items

def readName {α} (choices : List α) (name : α → String) (json : Json) : Reading α :=
  match choices.find? fun choice => json == .str (name choice) with
  | some choice => pure choice
  | none => throw s!"expected one of {", ".intercalate (choices.map name)}"

def readSide : Json → Reading Side := readName Side.all sideName

def readColour : Json → Reading Colour := readName Colour.all colourName

def readSegment (json : Json) : Reading Segment := do
  let [first, second] ← readList readSide json | throw "expected two sides"
  let all : List Segment := [.northEast, .northWest, .southWest, .southEast, .northSouth, .eastWest]
  let some segment := all.find? (·.otherEnd first = some second) | throw "the sides must differ"
  return segment

def readCell (json : Json) : Reading Cell := do
  if json.isNull then return .free []
  let kinds := ["rock", "departure", "arrival", "painter", "splitter", "rails"]
  let colours := requiredKey json "colours" (readSome readColour)
  match ← requiredKey json "type" (readName kinds id) with
  | "departure" =>
    onlyKeys json ["type", "side", "colours"]
    return .departure (← requiredKey json "side" readSide) (← colours)
  | "arrival" =>
    onlyKeys json ["type", "sides", "colours"]
    return .arrival (← requiredKey json "sides" (readSome readSide)) (← colours)
  | "painter" =>
    onlyKeys json ["type", "sides", "colour"]
    return .painter (← requiredKey json "sides" readSegment)
      (← requiredKey json "colour" readColour)
  | "splitter" =>
    onlyKeys json ["type", "side"]
    return .splitter (← requiredKey json "side" readSide)
  | "rails" =>
    onlyKeys json ["type", "active", "other"]
    let active ← requiredKey json "active" readSegment
    let other ← optionalKey json "other" readSegment
    if other = some active then throw "the two segments of a cell must differ"
    return .free (active :: other.toList)
  | _ =>
    onlyKeys json ["type"]
    return .rock

def readLevel (json : Json) : Reading Level := do
  if (← requiredKey json "version" readNat) ≠ 1 then throw "only version 1 can be read"
  onlyKeys json
    ["version", "kind", "name", "title", "rules", "width", "height", "rows", "expect", "marks"]
  let rows ← requiredKey json "rows" (readSome (readSome readCell))
  let width := (rows.headD []).length
  if rows.any (·.length ≠ width) then throw "the rows must be of one length"
  for (key, size) in [("width", width), ("height", rows.length)] do
    if (← optionalKey json key readNat).any (· ≠ size) then
      throw s!"\"{key}\" does not match the rows, which give {size}"
  let cells := rows.flatten.toArray
  return ⟨width, rows.length, fun p => cells.getD (p.y.toNat * width + p.x.toNat) .rock⟩

/-- `{"n": 3, "clauses": [[0, 1], [1, 2]], "k": 1}` -/
def readInstance (json : Json) : Reading (Formula × Nat) := do
  onlyKeys json ["n", "clauses", "k"]
  let n ← requiredKey json "n" readNat
  let readVariable (json : Json) : Reading (Fin n) := do
    let number ← readNat json
    if known : number < n then return ⟨number, known⟩
    throw s!"there is no variable {number}: they count from 0, and n is {n}"
  let clauses ← requiredKey json "clauses" (readList (readList readVariable))
  return (⟨n, clauses⟩, ← requiredKey json "k" readNat)

end Program
