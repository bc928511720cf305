(** One round (Algorithms 2 and 3 of Algorithm.v) as a program, and Lemma 5.2 on its cost. *)
From KCenter Require Import Lists Certificate Sweep Passes Pairing Algorithm Regions Cuts Anchor.
From KCenter Require Import ListPrograms ShapePrograms TestPrograms SurveyProgram PairingProgram.

Notation Outcome := (Sum Num Tree).
Notation Positions := (List Position).

(** * The program

    It has the definitions of Algorithm.v in the same order, and that file explains them.
    [Recurse] solves a subproblem. *)
Section Program.
Context {var : ty -> Type} (Recurse : var Tree -> var Nat -> term var Num).
Context (t : var Tree) (p : var Nat).

Definition Suffices (r : var Num) : term var Bool := <{ {Needed Closed r t} <=? p }>.
Definition Exceeds (r : var Num) : term var Bool := <{ {Needed Open r t} <=? p }>.

Definition PruneAll (part : var Tree) : term var Tree :=
  <{ First(EraseFlagged(part, (t, Map[_ => true](WeightsOf(part, []))))) }>.

Definition PrunePairs (rest : var Tree) (gate : var Position) : term var Tree :=
  <{ let entries := Survey(rest, gate, CenterPositions(t)) in
     First(EraseFlagged(rest, (t, {PairOff Suffices entries}))) }>.

Definition TiedOn (D : var Side) (tied : var Positions) : term var Nat :=
  <{ Length(Filter[c => {OnSide D c}](tied)) }>.

Definition BranchRadius (tied : var Positions) (hub : var Position) (D : var Side) :=
  <{ Recurse(Anchor(hub, Keep(D, t)), TiedOn(D, tied)) }>.

Definition FindDirection (tied : var Positions) (component : var Tree) (hub : var Position)
    (Ds : var (List Side)) (rest : var Tree) : term var Outcome :=
  <{ recurse Ds, rest with
     | [] => inr(PrunePairs(rest, hub))
     | D :: _ as find_direction =>
         let r := BranchRadius(tied, hub, D) in
         if Not(Suffices(r)) then find_direction @ rest
         else if Exceeds(r) then find_direction @ (Keep((Not(First(D)), Second(D)), component))
         else inl(r)
     end }>.

Definition PruneLast (tied : var Positions) (component : var Tree) : term var Outcome :=
  <{ let hub := Centroid(component) in
     let branches :=
       (false, hub) :: (true, Extend(hub, xO(xH))) :: (true, Extend(hub, xI(xH))) :: [] in
     {FindDirection tied component hub branches component} }>.

Definition ClosureRadius (tied : var Positions) (c : var Position) : term var Num :=
  <{ Recurse(Keep((true, c), t), TiedOn((true, c), tied)) }>.

Definition FindComponent (exits : var Positions) (state : var (Prod Positions Tree)) :
    term var Outcome :=
  <{ recurse exits, state with
     | [] => inl($0)
     | c :: _ as find_component =>
         let (tied, unrejected) := state in
         let component := Keep((true, c), unrejected) in
         let has_old := #0 <? Centers(component) in
         if Not(has_old) && #1 + Length(tied) =? p then PruneLast(tied, component)
         else
           let tied := if has_old then tied else c :: tied in
           let r := ClosureRadius(tied, c) in
           if Not(Suffices(r))
           then inr(if has_old then PruneAll(component) else PrunePairs(component, c))
           else if Exceeds(r) then find_component @ (tied, Keep((false, c), unrejected))
           else inl(r)
     end }>.

Definition PlayRound : term var Outcome :=
  <{ let k := p + Centers(t) in
     FindComponent(Second(Cuts(Quotient(Demands(t), k + k), t)), ([], t)) }>.
End Program.

(** * The cost of the tests, and of counting the tied-up centers on one side *)

Lemma Suffices_computes t p r : computes (@Suffices val t p r) (suffices t p r) (130 * size t).
Proof. pose proof (size_positive t). run. Qed.

Lemma Exceeds_computes t p r : computes (@Exceeds val t p r) (exceeds t p r) (130 * size t).
Proof. pose proof (size_positive t). run. Qed.

#[export] Hint Resolve Suffices_computes Exceeds_computes : programs.

Lemma TiedOn_computes (k n : nat) D tied : (length tied <= k)%nat -> (turns (snd D) <= n)%nat ->
  computes (@TiedOn val D tied) (count (on_side D) tied) (9 * k * n + 35 * k + 15).
Proof.
  intros Hk Hn. pose proof (filter_shorter (on_side D) tied).
  pose proof (Nat.mul_le_mono _ _ _ _ Hk Hn). run.
Qed.

(** * The cost of a round

    There are at most [k] centers, old and new, and a recursive call takes at most [call] steps. *)
Section Cost.
Context (Recurse : shape -> nat -> term val Num) (recurse : shape -> nat -> Q).
Context (t : shape) (p k : nat) (call : N).
Hypothesis p_positive : (0 < p)%nat.
Hypothesis few_centers : (p + centers t <= k)%nat.
Hypothesis Recurse_computes : forall s q, (size s <= 2 + size t)%nat -> (q + centers s <= k)%nat ->
  computes (Recurse s q) (recurse s q) call.

(** Every pass is measured in units of k times the size of the tree. *)
Local Notation pass := (N.of_nat k * N.of_nat (size t)).

Lemma pass_bounds : 0 < size t /\ size t <= pass /\ k <= pass /\ centers t * size t <= pass.
Proof. pose proof (size_positive t). nia. Qed.

Lemma PruneAll_computes part : size part = size t ->
  computes (@PruneAll val t part) (prune_all t part) (70 * pass).
Proof. pose proof pass_bounds. pose proof (weights_within_size part []). run. Qed.

Lemma PrunePairs_computes rest gate : size rest = size t ->
  computes (@PrunePairs val t p rest gate) (prune_pairs t p rest gate) (15000 * pass).
Proof.
  intros Hsize. pose proof pass_bounds.
  pose proof (CenterPositions_computes k t ltac:(lia)).
  pose proof (fun entries => PairOff_computes _ _ _ entries (Suffices_computes t p)).
  pose proof (survey_within_size rest gate (center_positions t)) as Hentries.
  pose proof (center_positions_length t) as Hold.
  run.
Qed.

Lemma BranchRadius_computes tied hub D : (length tied < p)%nat -> (turns (snd D) <= size t)%nat ->
  computes (@BranchRadius val Recurse t tied hub D) (branch_radius recurse t tied hub D)
    (call + 150 * pass).
Proof.
  intros Htied Hturns. pose proof pass_bounds.
  pose proof (TiedOn_computes k (size t) D tied ltac:(lia) Hturns).
  assert (count (on_side D) tied <= length tied)%nat by apply filter_shorter.
  pose proof (size_keep D t). pose proof (size_anchor (keep D t) hub).
  pose proof (centers_keep D t). pose proof (centers_anchor (keep D t) hub). run.
Qed.

Lemma FindDirection_computes tied component hub Ds rest :
  (length tied < p)%nat -> size component = size t -> size rest = size t ->
  Forall (fun D => turns (snd D) <= size t)%nat Ds ->
  computes (@FindDirection val Recurse t p tied component hub Ds rest)
    (find_direction recurse t p tied component hub Ds rest)
    (length Ds * (call + 550 * pass) + 15010 * pass).
Proof.
  intros Htied Hcomponent Hrest HDs. pose proof pass_bounds. revert rest Hrest.
  induction HDs as [|D Ds HD _ IH]; cbn [find_direction].
  - pose proof PrunePairs_computes. run.
  - pose proof (BranchRadius_computes tied hub D Htied HD).
    pose proof (size_keep (opposite D) component). unfold opposite in *. run.
Qed.

Lemma PruneLast_computes tied component : (length tied < p)%nat -> size component = size t ->
  computes (@PruneLast val Recurse t p tied component) (prune_last recurse t p tied component)
    (3 * call + 17000 * pass).
Proof.
  intros Htied Hsize. pose proof pass_bounds. pose proof (centroid_turns component).
  assert (Hturns : Forall (fun D => turns (snd D) <= size t)%nat (branches (centroid component))).
  { repeat apply Forall_cons; cbn [snd]; rewrite ?turns_extend; cbn [turns]; (lia || constructor). }
  apply (FindDirection_computes tied component (centroid component) _ component) in Hturns; auto.
  unfold branches in Hturns. run.
Qed.

Lemma ClosureRadius_computes tied c : (length tied <= p)%nat -> (turns c <= size t)%nat ->
  computes (@ClosureRadius val Recurse t tied c) (closure_radius recurse t tied c)
    (call + 150 * pass).
Proof.
  intros Htied Hturns. pose proof pass_bounds.
  pose proof (TiedOn_computes k (size t) (true, c) tied ltac:(lia) Hturns).
  assert (count (on_side (true, c)) tied <= length tied)%nat by apply filter_shorter.
  pose proof (size_keep (true, c) t). pose proof (centers_keep (true, c) t).
  run.
Qed.

Lemma FindComponent_computes exits tied unrejected :
  (length tied < p)%nat -> size unrejected = size t ->
  (forall c, In c exits -> turns c < size t)%nat ->
  computes (@FindComponent val Recurse t p exits (tied, unrejected))
    (find_component recurse t p exits tied unrejected)
    (length exits * (call + 650 * pass) + 3 * call + 17000 * pass).
Proof.
  pose proof pass_bounds. revert tied unrejected.
  induction exits as [|c exits IH]; intros tied unrejected Htied Hsize Hturns; [run|].
  specialize (fun tied unrejected Htied Hsize =>
    IH tied unrejected Htied Hsize (fun c Hc => Hturns c (or_intror Hc))).
  specialize (Hturns c (or_introl eq_refl)).
  pose proof (size_keep (true, c) unrejected). pose proof (size_keep (false, c) unrejected).
  pose proof PruneAll_computes. pose proof PrunePairs_computes.
  pose proof PruneLast_computes. pose proof ClosureRadius_computes.
  cbn [find_component]. change (S (length tied)) with (1 + length tied)%nat.
  run.
Qed.

(** Lemma 5.2: a round is O(k) recursive calls and O(k) passes. *)
Theorem lemma_5_2 : (6 * (p + centers t) <= demands t)%nat ->
  computes (@PlayRound val Recurse t p) (play_round recurse t p) (k * (7 * call + 20000 * pass)).
Proof.
  intros Hmany. pose proof pass_bounds. pose proof (marks_within_size t).
  assert (Hfew : (length (candidate_exits t p) <= 4 * k)%nat).
  { destruct (lemma_3_1_number (p + centers t) t); unfold candidate_exits; lia. }
  pose proof (Cuts_computes _ _ _ Hfew) as HCuts.
  pose proof (FindComponent_computes (candidate_exits t p) [] t p_positive eq_refl (cuts_turns _ _))
    as HFind.
  apply computes_within with (n := 4 * k * (call + 650 * pass) + 3 * call + 17000 * pass) in HFind;
    [|apply N.add_le_mono_r, N.add_le_mono_r, N.mul_le_mono_r; arithmetic_on_sizes].
  assert (1 * pass <= k * pass /\ 1 * call <= k * call)
    by (split; apply N.mul_le_mono_r; lia).
  clear Hfew. unfold play_round, candidate_exits in *.
  replace (2 * (p + centers t))%nat with (p + centers t + (p + centers t))%nat in * by lia. run.
Qed.
End Cost.
