import Trainyard.Problems

/-! Dominating Set is a case of Min-Mon-SAT. -/

namespace Trainyard

theorem Graph.formula_satisfiable (g : Graph) (k : Nat) :
    SatisfiableWithin g.formula k ↔ DominatedWithin g k := by
  unfold SatisfiableWithin DominatedWithin Graph.formula
  refine exists_congr fun chosen => and_congr_right fun _ => ?_
  simp only [List.forall_mem_map, List.mem_finRange, true_imp_iff, List.mem_filter, true_and,
    decide_eq_true_eq]
  exact forall_congr' fun _ => exists_congr fun _ => and_comm

end Trainyard
