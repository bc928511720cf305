(** Algorithm 4 (Algorithm.v) as a program, and Theorem 5.3 on its cost. The constants are
    generous: no effort is made to keep them small. *)
From KCenter Require Import Surgery Base Passes Pairing Algorithm Regions Progress.
From KCenter Require Import ListPrograms ShapePrograms TestPrograms SurveyProgram PairingProgram.
From KCenter Require Import RoundProgram.

(** * The cases that need no round *)

Definition HighestCap {var} (entries : var (List Entry)) : term var Num :=
  <{ fold entries with
     | [] => $0
     | x :: best =>
         match Second(x) with | None => best | Some c => if c <= best then best else c end
     end }>.

Lemma HighestCap_computes entries :
  computes (@HighestCap val entries) (highest (flat_map cap_of entries)) (15 * length entries + 5).
Proof.
  unfold highest. induction entries as [|[x [cap|]] entries IH];
    cbn [flat_map cap_of snd app fold_right]; [run|..];
    start; do 5 step; cbn [snd]; steps; conclude.
Qed.
#[export] Hint Resolve HighestCap_computes : programs.

Definition BaseCase {var} (t : var Tree) (p : var Nat) : term var (Option Num) :=
  <{ let k := p + Centers(t) in
     if p =? #0 then Some(HighestCap(Survey(t, xH, CenterPositions(t))))
     else if Suffices(t, p, $0) then Some($0)
     else if Demands(t) <? k + k + k + k + k + k then Some(FewDemands(t, p))
     else None }>.

Lemma BaseCase_computes (k : nat) t p : (0 < k)%nat -> (p + centers t <= k)%nat ->
  (size t <= 2 * (demands t + centers t))%nat ->
  computes (@BaseCase val t p) (base_case t p) (80000 * k * k * size t).
Proof.
  intros Hpositive Hk Hsize. pose proof (size_positive t).
  pose proof (CenterPositions_computes k t ltac:(lia)).
  pose proof (FewDemands_computes (14 * k) t p).
  pose proof (survey_within_size t xH (center_positions t)).
  pose proof (center_positions_length t) as Hold.
  assert (size t <= k * size t /\ centers t * size t <= k * size t) by nia.
  assert (k * size t <= k * k * size t) by nia.
  unfold base_case, largest_cap in *. set (all := (p + centers t)%nat).
  replace (6 * all)%nat with (all + all + all + all + all + all)%nat by lia. subst all.
  run.
Qed.

(** * The rounds *)

Definition Rounds {var} (Recurse : var Tree -> var Nat -> term var Num) (p fuel : var Nat)
    (t : var Tree) : term var Num :=
  <{ recurse fuel, t with
     | O => $0
     | S as rounds =>
         match Squeeze(t) with
         | None => $0
         | Some squeezed =>
             let (_, t) := squeezed in
             match BaseCase(t, p) with
             | None => match {PlayRound Recurse t p} with | inl r => r | inr t => rounds @ t end
             | Some r => r
             end
         end
     end }>.

(** There are at most [k] centers, and a recursive call takes [rate] steps for each vertex. *)
Section Rounds.
Context (Recurse : shape -> nat -> term val Num) (recurse : shape -> nat -> Q).
Context (k : nat) (rate : N).
Hypothesis k_positive : (0 < k)%nat.
Hypothesis rate_large : k <= rate.
Hypothesis Recurse_computes : forall s q, (q + centers s <= k)%nat ->
  computes (Recurse s q) (recurse s q) (rate * size s).

(** What one round may cost for each vertex, with its surgery and its look at the base cases. *)
Local Notation each := (202000 * N.of_nat k * rate).

Lemma PlayRound_computes t p : (p + centers t <= k)%nat -> base_case t p = None ->
  computes (@PlayRound val Recurse t p) (play_round recurse t p) (20021 * k * rate * size t).
Proof.
  intros Hk [Hp Hmany]%no_base_case. pose proof (size_positive t).
  eapply computes_within; [apply (lemma_5_2 _ _ t p k (rate * (3 * size t))); auto|].
  - intros s q Hs Hq. eapply computes_within; [now apply Recurse_computes|].
    apply N.mul_le_mono_l. lia.
  - apply (N.mul_le_mono_r _ _ (k * size t)) in rate_large. lia.
Qed.

(** A round leaves at most 3 vertices for each demand that it began with, and prunes one demand in
    16k. So the pruned demands can pay for the next round, at 48k times [each] apiece. *)
Lemma Rounds_computes p fuel t : (p + centers t <= k)%nat ->
  computes (@Rounds val Recurse p fuel t) (rounds recurse fuel t p)
    (each * (size t + 48 * k * demands t)).
Proof.
  assert (Hunit : forall t, 0 < size t /\ size t <= k * k * size t <= k * rate * size t).
  { intros s. pose proof (size_positive s). assert (0 < k * k <= k * rate) by nia. nia. }
  revert t. induction fuel as [|fuel IH]; intros t Hk; pose proof (Hunit t); cbn [rounds]; [run|].
  pose proof (Squeeze_computes t) as HSqueeze.
  destruct (squeeze t) as [[d s]|] eqn:Hsqueeze; [|run].
  apply squeeze_counts in Hsqueeze as (Hdemands & Hcenters & Hsize).
  pose proof (marks_within_size t). pose proof (Hunit s).
  assert (Hsmaller : k * rate * size s <= k * rate * (2 * size t))
    by (apply N.mul_le_mono_l; lia).
  pose proof (BaseCase_computes k s p k_positive ltac:(lia) ltac:(lia)) as HBase.
  pose proof (PlayRound_computes s p ltac:(lia)) as HRound. pose proof (no_base_case s p) as Hmany.
  destruct (base_case s p); [run|]. specialize (HRound eq_refl). destruct Hmany as [Hp Hmany]; auto.
  destruct (play_round recurse s p) as [r|s'] eqn:Hround; [run|].
  apply lemma_4_6 in Hround as (Hprogress & Hsize' & Hcenters'); [|lia..].
  assert (Hpaid : size s' + 48 * k * demands s' <= 48 * k * demands t) by nia.
  apply (N.mul_le_mono_l _ _ (k * rate)) in Hpaid. run.
Qed.
End Rounds.

(** * The recursion on subproblems *)

Definition Solve {var} (levels : var Nat) (problem : var (Prod Tree Nat)) : term var Num :=
  <{ recurse levels, problem with
     | O => $0
     | S as solve =>
         let (t, p) := problem in
         let fuel := #1 + Demands(t) in
         {Rounds (fun s q => <{ solve @ (s, q) }>) p fuel t}
     end }>.

(** Each level of the recursion multiplies the cost of a vertex by O(k^2), as in the notes. *)
Definition growth (k : nat) : N := (10000 * k) ^ 2.

Theorem theorem_5_3 (k levels : nat) t p : (0 < k)%nat -> (p + centers t <= k)%nat ->
  computes (@Solve val levels (t, p)) (solve levels t p) (5 * (k * growth k ^ levels) * size t).
Proof.
  intros Hk. revert t p. induction levels as [|levels IH]; intros t p Hcenters.
  - assert (0 < k * size t) by (pose proof (size_positive t); lia).
    change (growth k ^ 0%nat) with 1. run.
  - assert (Hrate : k <= k * growth k ^ levels).
    { enough (growth k ^ levels <> 0) by nia. repeat apply N.pow_nonzero. lia. }
    rewrite Nat2N.inj_succ, N.pow_succ_r', (N.mul_comm (growth k)), (N.mul_assoc k).
    set (rate := k * growth k ^ levels) in *. clearbody rate.
    assert (0 < rate) by lia. start.
    pose (Recurse (s : val Tree) (q : val Nat) :=
      Call (@Var val (Fun (Prod Tree Nat) Num) on) <{ (s, q) }>).
    assert (HRounds : forall fuel, computes (@Rounds val Recurse p fuel t)
      (rounds (solve levels) fuel t p) (202000 * k * (8 * rate) * (size t + 48 * k * demands t))).
    { intros fuel. apply Rounds_computes; [assumption|lia| |assumption].
      intros s q Hq. assert (0 < rate * size s) by (pose proof (size_positive s); lia).
      apply start_run. unfold Recurse. steps. conclude. }
    steps. conclude. unfold growth. pose proof (size_positive t). pose proof (marks_within_size t).
    assert (Hvertices : size t + 48 * k * demands t <= 49 * k * size t) by nia.
    apply (N.mul_le_mono_l _ _ (k * rate)) in Hvertices.
    assert (1 * size t <= k * k * rate * size t) by (apply N.mul_le_mono_r; lia). lia.
Qed.

(** * The whole program *)

Definition Radius {var} (t : var Tree) (p : var Nat) : term var Num :=
  <{ Qred(Solve(#1 + p, (t, p))) }>.

Theorem Radius_computes t p : let k := (p + centers t)%nat in (0 < k)%nat ->
  computes (@Radius val t p) (Qred (solve (S p) t p)) (20 * k * growth k ^ S p * size t).
Proof.
  intros k Hk. pose proof (theorem_5_3 k (1 + p) t p Hk (le_n _)) as HSolve.
  assert (growth k ^ S p <> 0) by (repeat apply N.pow_nonzero; lia).
  assert (0 < k * growth k ^ S p * size t) by (pose proof (size_positive t); lia).
  change (S p) with (1 + p)%nat in *. run.
Qed.

(** The same bound in the form of the main theorem, with one constant. *)
Lemma one_constant (k p : nat) : (0 < k)%nat ->
  20 * k * growth k ^ S p <= ((100 * k) ^ (100 * S p))%nat.
Proof.
  intros Hk. rewrite Nat2N.inj_pow. transitivity ((100 * k)%nat * ((100 * k)%nat ^ 4) ^ S p).
  - apply N.mul_le_mono; [lia|]. apply N.pow_le_mono_l.
    change 4 with (2 * 2). rewrite N.pow_mul_r. apply N.pow_le_mono_l. nia.
  - rewrite <- N.pow_mul_r, <- N.pow_succ_r'. apply N.pow_le_mono_r; lia.
Qed.

Corollary Radius_is_linear t p : let k := (p + centers t)%nat in (0 < k)%nat ->
  (cost (@Radius val t p) <= (100 * k) ^ (100 * S p) * size t)%nat.
Proof.
  intros k Hk. destruct (Radius_computes t p Hk) as [_ Hcost]. fold k in Hcost.
  pose proof (N.mul_le_mono_r _ _ (size t) (one_constant k p Hk)) as Hbound.
  revert Hcost Hbound. generalize (cost (@Radius val t p)), ((100 * k) ^ (100 * S p))%nat. lia.
Qed.
