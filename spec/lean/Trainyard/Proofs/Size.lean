import Trainyard.Reduction.Reduce

/-! The level's height is linear in the variables, and its width in the variables and clauses. -/

namespace Trainyard

theorem Layout.area_le (L : Layout) :
    L.level.width * L.level.height ≤ 207 * (L.rows + 1) * (L.rows + L.columns + 1) := by
  have height : L.level.height ≤ 9 * (L.rows + 1) := by simp only [level, bottomY]; omega
  have width : L.level.width ≤ 23 * (L.rows + L.columns + 1) := by
    simp only [level, columnX, chainLength, greenWidth, detourX, stations]; omega
  exact Nat.le_trans (Nat.mul_le_mul width height) (Nat.le_of_eq (by grind))

end Trainyard
