import Trainyard.Proofs.Soundness.Trains

/-! The checker of gadgets' claims. A certificate bounds what can be on each edge of a drawing.
If each bound follows from those one step before it, whatever the rails, then all of them hold in
any winning run on any board that holds the drawing. -/

namespace Trainyard

/-- What can be on an edge. -/
inductive Bound | nothing | only (colour : Colour) | anything
  deriving DecidableEq

namespace Bound

def allows : Bound → Colour → Bool
  | nothing, _ => false
  | only colour, other => other = colour
  | anything, _ => true

def join (a b : Bound) : Bound :=
  if a = nothing then b else if b = nothing ∨ a = b then a else anything

theorem allows_join {a b : Bound} {colour : Colour} (either : a.allows colour ∨ b.allows colour) :
    (a.join b).allows colour := by
  cases a <;> cases b <;> simp_all [join, allows] <;> grind

theorem mixClosed (b : Bound) : MixClosed (b.allows ·) := by
  intro colours some all
  cases b with
  | nothing => obtain ⟨c, member⟩ := List.exists_mem_of_ne_nil _ some; cases all c member
  | only colour => simpa [allows] using mix_same some (by simpa [allows] using all)
  | anything => rfl

/-- The bound is true of this train, or of its absence. -/
def Covers (b : Bound) (train : Option Colour) : Prop := ∀ c, train = some c → b.allows c

theorem Covers.ne_nothing {b : Bound} {train : Option Colour} (covers : b.Covers train)
    (there : train ≠ none) : b ≠ nothing := by
  obtain ⟨colour, there⟩ := Option.ne_none_iff_exists'.1 there
  rintro rfl
  cases covers colour there

theorem nothing_covers {train : Option Colour} : nothing.Covers train ↔ train = none := by
  cases train <;> simp [Covers, allows]

/-- What can leave a tile, given what can enter it. -/
def out (tile : Cell) (entering : Side → Bound) (exit : Side) : Bound :=
  if tile.isDeparture then anything
  else if ∀ entry, tile.leads entry exit → entering entry = nothing then nothing
  else match tile with
    | .painter _ paint => only paint
    | .free _ =>
      ((entering .north).join (entering .east)).join ((entering .south).join (entering .west))
    | _ => anything

/-- What a train can be after it has passed the oncoming one. -/
def afterMeeting (mine oncoming : Bound) : Bound :=
  if mine = nothing then nothing else mine.join oncoming

end Bound

namespace Run
variable {R : Run} {t : Nat}

theorem out_covers {p : Position} {entering : Side → Bound} (exit : Side)
    (covered : ∀ side, (entering side).Covers (R.train t ⟨p, side⟩)) :
    (Bound.out (R.tile p) entering exit).Covers (R.sent t p exit) := by
  intro colour leaves
  unfold Bound.out
  cases departs : (R.tile p).isDeparture
  case true => rfl
  obtain ⟨entry, there, way⟩ :=
    cause_of_sent (R := R) (t := t) (p := p) (exit := exit) (by simp [leaves]) departs
  rw [if_neg (by simp), if_neg fun none => (covered entry).ne_nothing there (none entry way)]
  unfold tile
  unfold sent at leaves
  cases kind : R.cell p <;> rw [kind] at leaves <;> try rfl
  case painter => exact decide_eq_true (leaving_painter leaves)
  case free =>
    refine leaving_colour (Bound.mixClosed _) leaves rfl fun train member => ?_
    obtain ⟨side, entered, _⟩ := mem_admitted_free member
    have := covered side _ entered
    show (Bound.join _ _).allows _
    cases side <;> grind [Bound.allows_join]

theorem afterMeeting_covers {e : Edge} {mine oncoming : Bound}
    (coming : mine.Covers (R.sent t e.source e.side.opposite))
    (going : oncoming.Covers (R.sent t e.position e.side)) :
    (mine.afterMeeting oncoming).Covers (R.train (t + 1) e) := by
  intro colour there
  obtain ⟨before, leaves, rfl⟩ := Option.map_eq_some_iff.1 (R.train_succ t e ▸ there)
  have allowed := Bound.allows_join (b := oncoming) (.inl (coming _ leaves))
  rw [Bound.afterMeeting, if_neg (coming.ne_nothing (by simp [leaves]))]
  cases other : R.sent t e.position e.side with
  | none => exact allowed
  | some _ =>
    exact Bound.mixClosed _ _ (by simp)
      (by simp [allowed, Bound.allows_join (.inr (going _ other))])

/-- The bound holds on the edge up to step `T`. -/
def Keeps (R : Run) (T : Nat) (e : Edge) (b : Bound) : Prop := ∀ t ≤ T, b.Covers (R.train t e)

theorem keeps_nothing {T : Nat} {e : Edge} : R.Keeps T e .nothing ↔ ¬ R.Used T e := by
  simp [Keeps, Used, Bound.nothing_covers]

end Run

/-- Such a train crashes at once, or one that it is split into does within `depth` steps. -/
def doomed (g : Level) : (depth : Nat) → Edge → Colour → Bool
  | 0, _, _ => false
  | depth + 1, e, colour => g.Contains e.position ∧
    (¬ (g.cells e.position).accepts e.side colour ∨
      g.cells e.position = .splitter e.side ∧ ∃ exit, (Cell.splitter e.side).leads e.side exit ∧
        g.Contains (e.position.neighbour exit) ∧
        (g.cells (e.position.neighbour exit)).sends exit.opposite = false ∧
        doomed g depth (e.position.beyond exit) (splitTowards e.side exit colour))

theorem Run.Won.not_doomed {R : Run} (won : R.Won) {g : Level} {o : Position} (holds : R.Holds g o)
    {depth t : Nat} {e : Edge} {colour : Colour} (there : R.train t (e.at o) = some colour) :
    ¬ doomed g depth e colour := by
  induction depth generalizing t e colour with
  | zero => simp [doomed]
  | succ depth shallower =>
    intro fate
    obtain ⟨inside, refused | ⟨splitter, exit, way, next, shut, fate⟩⟩ := of_decide_eq_true fate
    · exact refused (holds _ inside ▸ won.accepted there)
    · refine shallower (t := t + 1) ?_ fate
      have kind := Cell.eq_of_tile ((holds _ inside).trans splitter) (by simp)
      have unmet : R.sent t (o + e.position.neighbour exit) exit.opposite = none :=
        Decidable.byContradiction fun h => by simpa [holds _ next, shut] using Run.sends_of_sent h
      rw [Position.beyond_at, Run.train_beyond, Position.add_neighbour, unmet, Run.sent, kind]
      exact congrArg (Option.map _) (leaving_splitter there way)

/-- A bound for each edge of a drawing. -/
abbrev Certificate := Edge → Bound

namespace Certificate
variable (bounds : Certificate) (g : Level) (given : List (Edge × Bound))

/-- Nothing is known of the cells outside the drawing. -/
def out (p : Position) (exit : Side) : Bound :=
  if g.Contains p then .out (g.cells p) (fun side => bounds ⟨p, side⟩) exit else .anything

/-- What can be on an edge one step later. -/
def next (e : Edge) : Bound :=
  (given.lookup e).getD <|
    (bounds.out g e.source e.side.opposite).afterMeeting (bounds.out g e.position e.side)

/-- AND's second splitter leads to a station two steps on. -/
def lookAhead : Nat := 3

def Follows (e : Edge) : Prop :=
  let next := bounds.next g given e
  ∀ colour, next.allows colour → (bounds e).allows colour ∨ doomed g lookAhead e colour

instance (e : Edge) : Decidable (bounds.Follows g given e) := by unfold Follows; infer_instance

/-- The bounds are an invariant. The goal may also be on an edge that leads out of the drawing. -/
def Proves (goal : Edge) (bound : Bound) : Prop :=
  (∀ p, g.Contains p → ∀ side, bounds.Follows g given ⟨p, side⟩) ∧
  bounds.Follows g given goal ∧ bounds goal = bound

instance (goal : Edge) (bound : Bound) : Decidable (bounds.Proves g given goal bound) := by
  unfold Proves; infer_instance

variable {bounds g given}

/-- The checker is sound, by induction on the step. -/
theorem Proves.sound {goal : Edge} {bound : Bound} (proves : bounds.Proves g given goal bound)
    {R : Run} (won : R.Won) {o : Position} (holds : R.Holds g o) {T : Nat}
    (assumed : ∀ fact ∈ given, R.Keeps T (fact.1.at o) fact.2) : R.Keeps T (goal.at o) bound := by
  obtain ⟨inside, atGoal, rfl⟩ := proves
  suffices ∀ t ≤ T, ∀ e, bounds.Follows g given e → (bounds e).Covers (R.train t (e.at o)) from
    fun t early => this t early goal atGoal
  intro t
  induction t with
  | zero => intro _ _ _ _ there; cases there
  | succ t earlier =>
    intro early e follows colour there
    have out (p exit) : (bounds.out g p exit).Covers (R.sent t (o + p) exit) := by
      unfold Certificate.out
      split
      · rename_i within
        exact holds p within ▸ Run.out_covers exit fun side =>
          earlier (by omega) ⟨p, side⟩ (inside p within side)
      · exact fun _ _ => rfl
    have next : (bounds.next g given e).Covers (R.train (t + 1) (e.at o)) := by
      unfold Certificate.next
      cases found : given.lookup e with
      | none => exact Run.afterMeeting_covers (by simpa using out _ _) (out _ _)
      | some b =>
        obtain ⟨_, _, split, _⟩ := List.lookup_eq_some_iff.1 found
        exact assumed (e, b) (by simp [split]) _ early
    exact (follows colour (next colour there)).resolve_right (won.not_doomed holds there)

end Certificate

end Trainyard
