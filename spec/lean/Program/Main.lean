import Program.Reduce
import Program.Serve

/-! The `trainyard` command. -/

namespace Program
open Lean (Json)

def usage : String := "\
usage: trainyard serve     answer an engine's requests, one JSON object a line
       trainyard reduce    print the level for each {\"n\": 2, \"clauses\": [[0, 1]], \"k\": 1}"

def badInput : UInt32 := 2

/-- Answers each line of standard input, and stops at the first that it cannot read. -/
def answerLines (answer : Json → Reading Json) : IO UInt32 := do
  let (input, output) := (← IO.getStdin, ← IO.getStdout)
  let mut number := 0
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    number := number + 1
    if line.all Char.isWhitespace then continue
    match inside "not a line of JSON" (Json.parse line) >>= answer with
    | .ok reply =>
      output.putStrLn reply.compress
      output.flush
    | .error cause =>
      IO.eprintln s!"<stdin>:{number}: error: {cause}"
      return badInput
  return 0

end Program

open Program in
def main : List String → IO UInt32
  | ["serve"] => answerLines answerRequest
  | ["reduce"] => answerLines answerInstance
  | ["--help"] | ["-h"] => IO.println usage *> pure 0
  | _ => IO.eprintln usage *> pure badInput
