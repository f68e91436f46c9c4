import Trainyard.Reduction.Reduce

/-! What the player decides: which row each train takes, and which row feeds each column. The
trains are numbered with the stations' first, and then the Replicator's copies. -/

namespace Trainyard

structure Choice (L : Layout) where
  /-- The row of each train. -/
  row : Int → Int
  /-- For each column, the row that sends a copy up it. -/
  feeder : Int → Int
  row_exists : ∀ {train}, 0 ≤ train → train < (L.rows : Int) → 0 ≤ row train ∧ row train < L.rows
  row_unique : ∀ {train other}, 0 ≤ train → train < (L.rows : Int) → 0 ≤ other →
    other < (L.rows : Int) → row train = row other → train = other
  row_taken : ∀ {r}, 0 ≤ r → r < (L.rows : Int) → ∃ train, 0 ≤ train ∧ train < (L.rows : Int) ∧
    row train = r
  fed : ∀ {column}, 0 ≤ column → column < (L.columns : Int) → L.mentions (feeder column) column ∧
    ∃ train, 0 ≤ train ∧ train < L.stations ∧ row train = feeder column

theorem length_le_of_subset {α} [DecidableEq α] {small large : List α} (distinct : small.Nodup)
    (subset : ∀ a ∈ small, a ∈ large) : small.length ≤ large.length := by
  induction small generalizing large with
  | nil => simp
  | cons a rest shorter =>
    have member := subset a (by simp)
    have := shorter (large := large.erase a) (List.nodup_cons.1 distinct).2 fun b inRest =>
      (List.mem_erase_of_ne (by grind)).2 (subset b (by simp [inRest]))
    have := List.length_erase_of_mem member
    have := List.length_pos_of_mem member
    simp only [List.length_cons]
    omega

/-- List the true variables first: the stations' trains then reach all of them. -/
theorem exists_choice {f : Formula} {k : Nat} (satisfiable : SatisfiableWithin f k) :
    Nonempty (Choice (f.layout k)) := by
  obtain ⟨chosen, few, satisfies⟩ := satisfiable
  let front := (List.finRange f.n).filter (· ∈ chosen)
  let order := front ++ (List.finRange f.n).filter (fun v => !decide (v ∈ chosen))
  have perm : order.Perm (List.finRange f.n) := List.filter_append_perm ..
  have length : order.length = f.n := by simpa using perm.length_eq
  have distinct : order.Nodup := perm.nodup_iff.2 (List.nodup_finRange _)
  have short : front.length ≤ chosen.length :=
    length_le_of_subset ((List.nodup_finRange _).filter _) (by simp [front])
  let row (train : Int) : Int := (order[train.toNat]?.map (·.val)).getD 0
  have row_eq {train : Int} (exists_ : train.toNat < order.length) :
      row train = order[train.toNat].val := by simp [row, exists_]
  have fed (column : Int) : ∃ r : Int, 0 ≤ column → column < f.clauses.length →
      (f.layout k).mentions r column ∧ ∃ train, 0 ≤ train ∧ train < (f.layout k).stations ∧
        row train = r := by
    by_cases exists_ : column.toNat < f.clauses.length
    case neg => exact ⟨0, by omega⟩
    obtain ⟨v, inClause, isTrue⟩ := satisfies _ (List.getElem_mem exists_)
    obtain ⟨train, early, same⟩ := List.getElem_of_mem (show v ∈ front by simp [front, isTrue])
    have : front.length ≤ order.length := by simp [order]
    refine ⟨v.val, fun _ _ => ⟨List.any_eq_true.2 ⟨v, by simpa [exists_] using inClause, by simp⟩,
      train, by omega, by simp only [Layout.stations, Formula.layout]; omega, ?_⟩⟩
    rw [row_eq (by omega)]
    simp [order, early, same]
  have rows : (f.layout k).rows = f.n := rfl
  refine ⟨row, fun column => (fed column).choose, fun _ _ => ?_, fun {a b} _ _ _ _ same => ?_,
    fun {r} _ _ => ?_, (fed _).choose_spec⟩
  · rw [row_eq (by omega)]; omega
  · rw [row_eq (by omega), row_eq (by omega)] at same
    have := (List.getElem_inj distinct).1 (Fin.ext (Int.ofNat_inj.1 same))
    omega
  · obtain ⟨train, _, same⟩ :=
      List.getElem_of_mem (perm.mem_iff.2 (List.mem_finRange ⟨r.toNat, by omega⟩))
    refine ⟨train, by omega, by omega, ?_⟩
    rw [row_eq (by omega)]
    simp only [Int.toNat_natCast, same]
    omega

end Trainyard
