import Trainyard.Proofs.Soundness.GreenArea
import Trainyard.Reduction.Reduce

/-! Any win gives an assignment. Stop the clock when the last AND first fires: every clause has a
row that has had a train, and no copy has been made yet, so those rows are few. -/

namespace Trainyard

theorem satisfiable_of_solvable {rules : Rules} {f : Formula} {k : Nat}
    (solvable : Solvable rules (reduce f k)) : SatisfiableWithin f k := by
  by_cases noClause : f.clauses = []
  · exact ⟨[], by simp [noClause]⟩
  obtain ⟨rails, _, wins⟩ := solvable
  let R : Run := ⟨rules, (reduce f k).withRails rails⟩
  have S : Solution (f.layout k) R := {
    won := R.wins_iff.1 wins
    tiles := fun p => by
      simp only [Run.tile, Run.cell, R, Level.cellAt_withRails, Cell.tile_withRails]
      exact Layout.tile_cellAt _ p
    hasClause := List.length_pos_iff.2 noClause }
  obtain ⟨T, fired, waiting⟩ := S.first_firing
  obtain ⟨chosen, few, complete⟩ := S.few_rows waiting
  refine ⟨chosen, few, fun clause member => ?_⟩
  obtain ⟨column, isColumn, rfl⟩ := List.getElem_of_mem member
  obtain ⟨row, _, mentioned, used⟩ := S.satisfied_of_fired S.hasRow fired isColumn
  obtain ⟨v, inClause, same⟩ := List.any_eq_true.1 mentioned
  exact ⟨v, by simpa [isColumn] using inClause, complete v (of_decide_eq_true same ▸ used)⟩

end Trainyard
