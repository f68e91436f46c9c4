import Trainyard.Proofs.Soundness.Once
import Trainyard.Proofs.Soundness.Search
import Trainyard.Reduction.Gadgets

/-! The gadgets' claims, each a closed and finite check. An edge is a way into a cell, so a
gadget's output is the way into the cell beyond it. -/

namespace Trainyard.Gadgets

/-- No train need be followed further than across one gadget. -/
def longestChase : Nat := 12

namespace Entrance

def entry : Edge := ⟨⟨0, 1⟩, .west⟩
def back : Edge := ⟨⟨-1, 1⟩, .east⟩
def exit : Edge := ⟨⟨4, 1⟩, .west⟩
def walls : List Edge := [⟨⟨1, 0⟩, .north⟩, ⟨⟨2, 0⟩, .north⟩]

theorem no_way_back : needs entrance [] [] back := by native_decide
theorem only_after : needs entrance walls [entry] exit := by native_decide
theorem passes_once : passedOnce entrance walls [] longestChase exit := by native_decide

end Entrance

namespace Crossing

def left : Edge := ⟨⟨0, 6⟩, .west⟩
def bottom : Edge := ⟨⟨5, 8⟩, .south⟩
def right : Edge := ⟨⟨8, 6⟩, .west⟩
def top : Edge := ⟨⟨5, -1⟩, .south⟩
def walls : List Edge := [1, 2, 3, 4].map (⟨⟨·, 0⟩, .north⟩) ++ [2, 3, 5, 7].map (⟨⟨0, ·⟩, .west⟩)

theorem right_needs_left : ∀ kind, needs (crossing kind) walls [left] right := by native_decide

theorem row_crosses_once : ∀ kind, passedOnce (crossing kind) walls [] longestChase right := by
  native_decide

theorem top_needs_left_or_bottom : needs crossSatisfy walls [left, bottom] top := by native_decide

end Crossing

/-! What `top_needs_bottom` needs to know of the cell where Cross-Ignore's two trains cross. -/
namespace Ignore
open Crossing

def centre : Position := ⟨5, 7⟩
def station : Position := ⟨7, 8⟩

theorem cells : crossIgnorePadded.Contains centre ∧ crossIgnorePadded.cells centre = .free [] ∧
    crossIgnorePadded.Contains ⟨5, 8⟩ ∧
      crossIgnorePadded.cells ⟨5, 8⟩ = .painter .northSouth .blue ∧
    crossIgnorePadded.Contains station ∧
    crossIgnorePadded.cells station = .arrival [.north] [.red] := by
  native_decide

theorem top_needs_centre : needs crossIgnorePadded walls [centre.beyond .north] top := by
  native_decide

theorem none_from_north : needs crossIgnorePadded walls [] ⟨centre, .north⟩ := by native_decide
theorem none_from_east : needs crossIgnorePadded walls [] ⟨centre, .east⟩ := by native_decide

theorem south_needs_bottom : needs crossIgnorePadded walls [bottom] ⟨centre, .south⟩ := by
  native_decide

theorem west_once : passedOnce crossIgnorePadded walls [left] longestChase ⟨centre, .west⟩ := by
  native_decide

theorem blue_starves_station :
    entails crossIgnorePadded [(centre.beyond .east, .only .blue)] ⟨station, .north⟩ .nothing := by
  native_decide

end Ignore

/-! The start of the chain has a link's ports, but for `carry`. -/
namespace Link

def carry : Edge := ⟨⟨0, 0⟩, .west⟩
def column : Edge := ⟨⟨0, 4⟩, .south⟩
def onward : Edge := ⟨⟨8, 0⟩, .west⟩
def roof : List Edge := [0, 1, 2, 3, 4, 5, 6, 7].map (⟨⟨·, 0⟩, .north⟩)
def walls : List Edge := roof ++ [⟨⟨0, 3⟩, .west⟩, ⟨⟨0, 4⟩, .west⟩, ⟨⟨7, 1⟩, .east⟩]
def startWalls : List Edge := roof ++ [0, 1, 2, 3, 4].map (⟨⟨0, ·⟩, .west⟩)

theorem needs_carry : needs andLink walls [carry] onward := by native_decide
theorem needs_column : needs andLink walls [column] onward := by native_decide
theorem start_needs_column : needs chainStart startWalls [column] onward := by native_decide

end Link

namespace Ascent

def entry : Edge := ⟨⟨0, 2⟩, .west⟩
def middle : Edge := ⟨⟨0, 1⟩, .south⟩
def walls : List Edge := [⟨⟨0, 2⟩, .east⟩, ⟨⟨0, 2⟩, .south⟩]

theorem only_after : needs ascent walls [entry] middle := by native_decide

end Ascent

theorem source_departs : ∀ p, source.Contains p → source.cells p = .departure .north [.red] := by
  native_decide

theorem fork_splitter : fork.Contains ⟨2, 1⟩ ∧ fork.cells ⟨2, 1⟩ = .splitter .east := by
  native_decide

theorem replicatorEnd_station :
    replicatorEnd.Contains ⟨0, 0⟩ ∧ replicatorEnd.cells ⟨0, 0⟩ = .arrival [.east] [.red] := by
  native_decide

end Trainyard.Gadgets
