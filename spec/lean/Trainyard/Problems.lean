/-! The two problems that are reduced to Trainyard. -/

namespace Trainyard

/-- A conjunction of clauses of positive literals, over the variables `0` to `n - 1`. -/
structure Formula where
  n : Nat
  clauses : List (List (Fin n))

/-- Min-Mon-SAT: at most `k` true variables satisfy every clause. -/
def SatisfiableWithin (f : Formula) (k : Nat) : Prop :=
  ∃ chosen : List (Fin f.n), chosen.length ≤ k ∧ ∀ clause ∈ f.clauses, ∃ v ∈ clause, v ∈ chosen

/-- An undirected graph on the vertices `0` to `n - 1`. -/
structure Graph where
  n : Nat
  edges : List (Fin n × Fin n)

/-- Dominating Set: every vertex is one of at most `k` chosen ones, or is next to one. -/
def DominatedWithin (g : Graph) (k : Nat) : Prop :=
  ∃ chosen : List (Fin g.n), chosen.length ≤ k ∧
    ∀ u, ∃ v ∈ chosen, v = u ∨ (u, v) ∈ g.edges ∨ (v, u) ∈ g.edges

/-- A clause for each vertex: it or one of its neighbours is chosen. -/
def Graph.formula (g : Graph) : Formula where
  n := g.n
  clauses := (List.finRange g.n).map fun u =>
    (List.finRange g.n).filter fun v => v = u ∨ (u, v) ∈ g.edges ∨ (v, u) ∈ g.edges

end Trainyard
