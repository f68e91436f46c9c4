import Trainyard.Proofs.Completeness
import Trainyard.Proofs.Domination
import Trainyard.Proofs.Size
import Trainyard.Proofs.Soundness

/-! The theorem of "Trainyard is NP-Hard", for every formula and both rule sets. -/

namespace Trainyard

/-- Any winning rails, of any shape and with a run of any length, give an assignment. -/
theorem reduce_sound (rules : Rules) (f : Formula) (k : Nat) :
    Solvable rules (reduce f k) → SatisfiableWithin f k :=
  satisfiable_of_solvable

/-- Any assignment gives winning rails. -/
theorem reduce_complete (rules : Rules) (f : Formula) (k : Nat) :
    SatisfiableWithin f k → Solvable rules (reduce f k) :=
  solvable_of_satisfiable

/-- For n variables and m clauses the level has O(n·(n + m)) cells. -/
theorem reduce_small : ∃ c, ∀ (f : Formula) (k : Nat),
    (reduce f k).width * (reduce f k).height ≤ c * (f.n + 1) * (f.n + f.clauses.length + 1) :=
  ⟨207, fun f k => (f.layout k).area_le⟩

/-- A graph's level can be won exactly if at most `k` vertices dominate the graph. -/
theorem reduce_dominating_set (rules : Rules) (g : Graph) (k : Nat) :
    Solvable rules (reduce g.formula k) ↔ DominatedWithin g k :=
  .trans ⟨reduce_sound rules _ k, reduce_complete rules _ k⟩ (g.formula_satisfiable k)

end Trainyard
