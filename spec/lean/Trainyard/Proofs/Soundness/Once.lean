import Trainyard.Proofs.Soundness.Trains

/-! The checker of claims that at most one train ever passes an edge. It follows the train, forwards
or backwards, for as long as there is no choice, to a station or to an edge that is known. -/

namespace Trainyard

def Cell.wantsOne : Cell → Bool
  | .arrival _ [_] => true
  | _ => false

def passedOnce (g : Level) (walls known : List Edge) : (depth : Nat) → Edge → Bool
  | 0, _ => false
  | depth + 1, e =>
    let shut (way : Edge) : Bool :=
      way ∈ walls ∨ g.Contains way.source ∧ (g.cells way.source).sends way.side.opposite = false
    let (here, behind) := (g.cells e.position, g.cells e.source)
    e ∈ known ∨
    (g.Contains e.position ∧ here.wantsOne) ∨
    (g.Contains e.position ∧ here ≠ .free [] ∧
      ∃ exit, here.leads e.side exit ∧ passedOnce g walls known depth (e.position.beyond exit)) ∨
    (g.Contains e.source ∧ behind.isDeparture = false ∧
      ∃ entry,
        (∀ other, behind.leads other e.side.opposite → other = entry ∨ shut ⟨e.source, other⟩) ∧
        passedOnce g walls known depth ⟨e.source, entry⟩)

theorem Run.Won.once {R : Run} (won : R.Won) {g : Level} {o : Position} (holds : R.Holds g o)
    {walls known : List Edge} {depth : Nat} {e : Edge} (checked : passedOnce g walls known depth e)
    (walled : ∀ e ∈ walls, R.Never (e.at o)) (assumed : ∀ e ∈ known, R.Once (e.at o)) :
    R.Once (e.at o) := by
  induction depth generalizing e with
  | zero => cases checked
  | succ depth shallower =>
    simp only [passedOnce, decide_eq_true_eq] at checked
    obtain isKnown | ⟨inside, station⟩ | ⟨inside, fixed, exit, way, ahead⟩ |
      ⟨inside, other, entry, only, behind⟩ := checked
    · exact assumed e isKnown
    · unfold Cell.wantsOne at station
      split at station
      · exact won.once_into_station ((holds _ inside).trans ‹_›)
      · cases station
    · rw [← holds _ inside] at fixed way
      have goesOn {t} (there : R.train t (e.at o) ≠ none) :
          R.train (t + 1) ((e.position.beyond exit).at o) ≠ none := by
        rw [Position.beyond_at, Run.train_beyond]
        simpa [Run.sent] using leaving_of_tile there (by simpa [Run.tile] using way) fixed
      exact fun t u first second =>
        Nat.succ.inj (shallower ahead _ _ (goesOn first) (goesOn second))
    · rw [← holds _ inside] at other only
      have cameFrom {t} (there : R.train t (e.at o) ≠ none) :
          ∃ before, t = before + 1 ∧ R.train before (Edge.at ⟨e.source, entry⟩ o) ≠ none := by
        obtain ⟨before, rfl, leaves⟩ := Run.sent_of_train there
        rw [Edge.source_at] at leaves
        obtain ⟨side, entered, way⟩ := Run.cause_of_sent leaves other
        obtain rfl | wall | ⟨next, shut⟩ := only side way
        · exact ⟨before, rfl, entered⟩
        · exact absurd (walled _ wall before) entered
        · refine absurd (Run.never_of_shut (e := Edge.at ⟨e.source, side⟩ o) ?_ before) entered
          rwa [Edge.source_at, holds _ next]
      intro t u first second
      obtain ⟨_, rfl, firstBefore⟩ := cameFrom first
      obtain ⟨_, rfl, secondBefore⟩ := cameFrom second
      rw [shallower behind _ _ firstBefore secondBefore]

end Trainyard
