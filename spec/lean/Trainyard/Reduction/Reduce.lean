import Trainyard.Problems
import Trainyard.Reduction.Layout

/-! The paper's level for an instance of Min-Mon-SAT. -/

namespace Trainyard

/-- A row for each variable, and a column for each clause. -/
def Formula.layout (f : Formula) (k : Nat) : Layout where
  rows := f.n
  columns := f.clauses.length
  k := k
  mentions row column := (f.clauses.getD column.toNat []).any fun v => v.val = row

def reduce (f : Formula) (k : Nat) : Level := (f.layout k).level

end Trainyard
