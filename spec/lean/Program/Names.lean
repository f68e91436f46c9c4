import Trainyard.Rules.Step

/-! The words that JSON has for our values. -/

namespace Program
open Trainyard

def sideName : Side → String
  | .north => "north" | .east => "east" | .south => "south" | .west => "west"

def colourName : Colour → String
  | .red => "red" | .yellow => "yellow" | .blue => "blue" | .orange => "orange"
  | .green => "green" | .purple => "purple" | .brown => "brown"

def rulesName : Rules → String
  | .paper => "paper" | .game => "game"

def verdictName : Verdict → String
  | .won => "won" | .crashed => "crashed" | .stalled => "stalled"

end Program
