(** Lemma 4.4: with a center on the hub, exactly one branch is worse than r*, and all outside that
    branch is fit for Lemma 4.3. The hub is any vertex of the last component, or its exit. That the
    algorithm takes the centroid matters only for how much it prunes. *)

From Coq Require Import List QArith Lqa Lia Bool Permutation.
From KCenter Require Import Spec Lists TreeMetric Certificate Balls.
From KCenter Require Import Round Packings Subproblems TiedUp Components Pruning.
Import ListNotations.

Section Direction.
Context {here : setting}.
Variables (B : candidate) (R : list candidate) (c : vertex) (label : vertex -> positive).
Hypotheses (B_stacked : stacked (B :: R)) (R_rejected : all_rejected G p r R).
Hypotheses (c_vertex : In c (vertices G)) (c_in_B : own B c = true \/ c = exit B).
Hypothesis label_branching : branching G R c label.

Local Notation D := (branch c label).
Local Notation radius_is := (branch_is G R c label).

(** * The branches *)

Lemma branch_true name v : D name v = true <-> v <> c /\ label v = name.
Proof. unfold branch. now rewrite andb_true_iff, negb_true_iff, Pos.eqb_neq, Pos.eqb_eq. Qed.

Lemma branches_disjoint name other v : name <> other -> D name v = true -> D other v = false.
Proof.
  intros Hnames [_ Hv]%branch_true. apply not_true_is_false. intros [_ Hv']%branch_true. congruence.
Qed.

Lemma branch_gate name : gate G (D name) c.
Proof.
  intros u v len Hjoined. unfold branch.
  destruct (Pos.eqb_spec u c), (Pos.eqb_spec v c); auto.
  now rewrite (proj1 label_branching u v len).
Qed.

(** The hub lies in no rejected closure, so each of those lies in one branch. *)
Lemma closure_in_branch C v name :
  In C R -> closure C v = true -> D name v = Pos.eqb (label (sample C)) name.
Proof.
  intros HC Hv. unfold branch. rewrite (proj2 label_branching C v HC Hv).
  destruct (Pos.eqb_spec v c) as [->|]; [exfalso|reflexivity].
  destruct B_stacked as (_ & Hearlier & _). destruct (Hearlier C HC) as (_ & Hexit & Hown).
  destruct c_in_B as [Hc%Hown|Hc]; congruence.
Qed.

Lemma sample_in_branch C name : In C R -> D name (sample C) = Pos.eqb (label (sample C)) name.
Proof.
  intros HC. apply closure_in_branch; [assumption|].
  now destruct (stacked_well_cut (B :: R) C) as (_ & Hsample & _); auto using in_cons.
Qed.

Lemma branch_respects_all name : respects_all (D name) R.
Proof. intros C HC v Hv. now rewrite (closure_in_branch C v), sample_in_branch. Qed.

Local Lemma hub_is_vertex : incl [c] (vertices G).
Proof. now intros v [<-|[]]. Qed.

(** * Branches that are below r* *)

(** Each of these branches holds no more members of a packing than it has centers. So add up,
    one branch after another. [U] is any region that contains the members' branches. *)
Lemma few_in_branches (names : list positive) : forall U P,
  (forall name, In name names -> radius_is (below r) name) ->
  (forall a v, In a P -> D (label a) v = true -> U v = true) ->
  (forall a, In a P -> a <> c /\ In (label a) names) ->
  packed Open (c :: old) P -> (length P <= tied_up G U R)%nat.
Proof.
  induction names as [|name names IH]; intros U P Hbelow HU Hnames HP.
  { destruct P as [|a P]; [simpl; lia|]. now destruct (Hnames a (or_introl eq_refl)). }
  assert (Hothers : forall a, In a P -> D name a = false -> a <> c /\ In (label a) names).
  { intros a [Hac [Hname|Ha]]%Hnames Hout; [|auto]. now rewrite (proj2 (branch_true _ _)) in Hout. }
  destruct (some_or_all (fun a => D name a = true) (fun a => D name a = false) P)
    as [(b & Hb & [_ Hlabel]%branch_true)|Hnone]; [intros a _; destruct (D name a); auto| |].
  2: { apply IH; auto using in_cons. }
  rewrite (count_complement (D name) P), (tied_up_without U (D name)), Nat.add_comm
    by (subst name; eauto).
  apply Nat.add_le_mono.
  - apply IH; auto using in_cons, packed_filter.
    + intros a v [Ha Hout%negb_true_iff]%filter_In Hv. unfold without.
      rewrite (HU a v Ha Hv), (branches_disjoint (label a) name v); auto.
      intros Hsame. rewrite (proj2 (branch_true _ _)) in Hout; [easy|]. now destruct (Hnames a Ha).
    + intros a [Ha Hout%negb_true_iff]%filter_In. auto.
  - apply (few_if_below (D name) [c] _ hub_is_vertex); auto using packed_filter, inside_filter.
    apply Hbelow. now left.
Qed.

(** At most one ball of a packing holds the hub. *)
Lemma all_but_one_miss_the_hub P : packed Open old P ->
  exists P', packed Open (c :: old) P' /\ incl P' P /\ (length P <= S (length P'))%nat.
Proof.
  assert (Hmore : forall P', packed Open old P' -> (forall a, In a P' -> misses Open a c) ->
                    packed Open (c :: old) P').
  { intros P' [HP' Hpairs] Hmiss. split; [|assumption].
    intros a Ha. split; [|intros s [<-|Hs]; [auto|]]; now apply HP'. }
  intros HP. destruct (some_or_all (fun a => l a c < reach G r a) (fun a => misses Open a c) P)
    as [(a & Ha & Hholds)|Hnone]; [intros; unfold misses, under; lra| |].
  - destruct (Add_inv a P Ha) as [P' Hperm%Permutation_Add].
    assert (Hfirst : packed Open old (a :: P')) by now apply packed_permutation with P.
    apply packed_cons in Hfirst as (_ & Hapart & HP').
    exists P'. split; [|split].
    + apply Hmore; [assumption|]. intros b Hb. generalize (Hapart b Hb), (l_via c a b).
      unfold apart, misses, under. lra.
    + intros b Hb. apply (Permutation_in _ Hperm). now right.
    + now rewrite <- (Permutation_length Hperm).
  - exists P. auto using incl_refl.
Qed.

(** So a center on the hub and those of the branches beat r*, in the language of packings. *)
Lemma few_around_the_hub U P : packed Open old P ->
  (forall a, In a P -> a <> c ->
     radius_is (below r) (label a) /\ forall v, D (label a) v = true -> U v = true) ->
  (length P <= S (tied_up G U R))%nat.
Proof.
  intros (P' & HP' & Hincl & Hlength)%all_but_one_miss_the_hub Hbranches.
  assert (Hnot_hub : forall a, In a P' -> a <> c).
  { intros a [Ha%reach_positive Hmisses]%HP' ->. apply (Hmisses c); [now left|].
    simpl. now rewrite dist_self. }
  enough (length P' <= tied_up G U R)%nat by lia.
  apply (few_in_branches (map label P')); auto using in_map.
  - intros name (a & <- & Ha)%in_map_iff. apply Hbranches; auto.
  - intros a v Ha. apply Hbranches; auto.
Qed.

(** * Branches that are above r* *)

(** Balls that miss the hub stay in their branch, so no old center elsewhere serves them. *)
Lemma packing_in_branch name : radius_is (above r) name ->
  exists K, packed Closed (c :: old) K /\ inside (D name) K /\ length K = S (tied_up G (D name) R).
Proof.
  intros (K & [HK Hpairs] & Hinside & Hlength)%(many_if_above _ _ _ hub_is_vertex).
  exists K. split; [split|]; auto. intros a Ha. destruct (HK a Ha) as [Hdemand Hmisses].
  pose proof (Hmisses c (or_introl eq_refl)) as Hhub. split; [assumption|].
  intros s [<-|Hs]; [assumption|]. destruct (D name s) eqn:HDs.
  - apply Hmisses. right. now apply filter_In.
  - assert (l a s == l a c + l s c).
    { apply (through_gate (D name)); auto using branch_gate, demand_is_vertex, old_is_vertex.
      now rewrite HDs, Hinside. }
    generalize (l_nonneg s c). unfold misses, under in *. lra.
Qed.

Hypothesis B_last : is_last G p B R.

(** The packings of two such branches would grow, in the others, into p + 1 closed balls. *)
Theorem lemma_4_4_at_most_one one two :
  radius_is (above r) one -> radius_is (above r) two -> one = two.
Proof.
  intros (K1 & HK1 & Hin1 & Hlength1)%packing_in_branch.
  intros (K2 & HK2 & Hin2 & Hlength2)%packing_in_branch.
  destruct (Pos.eq_dec one two) as [|Hnames]; [assumption|exfalso].
  assert (Hdisjoint : forall v, D two v = true -> D one v = false) by eauto using branches_disjoint.
  assert (HK : packed Closed old (K1 ++ K2)).
  { apply packed_fewer_centers with (c :: old); [apply incl_tl, incl_refl|].
    apply packed_app; auto. intros a b Ha Hb.
    assert (l a b == l a c + l b c).
    { apply (through_gate (D one)); eauto using branch_gate, packed_vertex.
      rewrite (Hin1 a Ha), Hdisjoint; auto. easy. }
    assert (misses Closed a c) by (apply HK1; simpl; auto).
    assert (misses Closed b c) by (apply HK2; simpl; auto).
    unfold apart, misses, under in *. lra. }
  destruct (several_closures Closed R (proj2 (proj2 B_stacked)) R_rejected
              (without (without everywhere (D one)) (D two)) (K1 ++ K2))
    as (P & HP%p_centers_suffice & Hlength & _); [|assumption| |].
  - repeat apply respects_without; auto using branch_respects_all. easy.
  - unfold without. intros g [->%Hin1| ->%Hin2]%in_app_or; [|rewrite andb_false_r]; easy.
  - destruct B_last as [_ Htied]. rewrite app_length in Hlength.
    rewrite (tied_up_without _ (D one)), (tied_up_without (without _ _) (D two)) in Htied.
    + lia.
    + unfold without. now intros v ->%Hdisjoint.
    + easy.
Qed.

(** If all branches were below r*, then p centers would beat the optimum. *)
Theorem lemma_4_4_at_least_one : ~ forall v, In v (vertices G) -> radius_is (below r) (label v).
Proof.
  intros Hbelow. destruct witness_exists as (W & HW & Hlength), B_last as [_ Htied].
  enough (length W <= S (tied_up G everywhere R))%nat by lia.
  apply few_around_the_hub; eauto using packed_vertex.
Qed.

(** * What can be pruned *)

(** H is everything outside the branch that is above r*, and the gate is the hub. *)
Theorem lemma_4_4_pruning toward P : direction G r R c label toward ->
  dominated G r (without (own B) (D toward)) c P -> can_be_pruned P.
Proof.
  intros [_ Hbelow]. apply (lemma_4_3 R (outside (D toward))).
  - apply B_stacked.
  - assumption.
  - apply gate_outside, branch_gate.
  - intros v [Hown Hout]%andb_prop. eauto using own_not_rejected.
  - intros C HC v Hv. unfold outside. now rewrite (branch_respects_all toward C HC v Hv).
  - intros F HF Hinside. apply few_around_the_hub; [assumption|]. intros a Ha Hac.
    assert (Hother : label a <> toward).
    { intros Hsame. specialize (Hinside a Ha). unfold outside in Hinside.
      now rewrite (proj2 (branch_true _ _)) in Hinside. }
    split; [eauto using packed_vertex|]. intros v Hv. apply negb_true_iff.
    now apply branches_disjoint with (label a).
Qed.

End Direction.
