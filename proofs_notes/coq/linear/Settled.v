(** The part of Lemma 4.5 on which the answer depends. The algorithm does not know r*, but it knows
    a bracket around it, and any radius in the bracket orders a settled pair as r* does.
    Progress.v counts the pairs that are settled. *)

From Coq Require Import List QArith Lqa Bool.
From KCenter Require Import Lists Passes Selection Pairing.
Import ListNotations.

(** * Lists of pairs *)

Lemma two_at_a_time {A} (P : list A -> Prop) :
  P [] -> (forall a, P [a]) -> (forall a b l, P l -> P (a :: b :: l)) -> forall l, P l.
Proof. intros Hnone Hone Hmore. fix IH 1. intros [|a [|b l]]; [..|apply Hmore, IH]; trivial. Qed.

Lemma pair_off_length suffices entries : length (pair_off suffices entries) = length entries.
Proof.
  unfold pair_off. generalize (narrow suffices (all_turning_radii entries)). intros test.
  induction entries using two_at_a_time; simpl; congruence.
Qed.

(** * The bracket *)

(** Go through the outcomes of all comparisons in the goal. *)
Ltac compare_all :=
  repeat match goal with |- context [Qle_bool ?x ?y] => destruct (Qleb_spec x y) end.

(** The bracket tells the truth about [r]. *)
Definition brackets (known : bracket) (r : Q) : Prop :=
  0 <= fst known < r /\ match snd known with Some high => r <= high | None => True end.

Lemma narrow_brackets r suffices radii known :
  (forall x, 0 < x -> suffices x = true <-> r <= x) ->
  brackets known r -> brackets (narrow suffices radii known) r.
Proof.
  intros Htest Hknown. unfold narrow. destruct (filter _ radii) as [|x xs] eqn:Hradii; [assumption|].
  assert (Hmedian : In (median (x :: xs)) (filter (within known) radii))
    by (rewrite Hradii; now apply median_in).
  apply filter_In in Hmedian as [_ Hwithin]. revert Hwithin. generalize (median (x :: xs)).
  intros m [Habove _]%andb_prop. destruct Hknown as [Hlow Hhigh].
  assert (Hm : fst known < m) by (revert Habove; compare_all; easy || lra).
  specialize (Htest m ltac:(lra)). unfold brackets.
  destruct (suffices m); simpl; split; try tauto.
  assert (~ r <= m) by now rewrite <- Htest. lra.
Qed.

(** A radius that is not within the bracket is on one side of both [r] and the probe. *)
Lemma outside_bracket known r x : brackets known r -> within known x = false ->
  x < r /\ x < probe known \/ r <= x /\ probe known < x.
Proof.
  unfold brackets, within, probe, Qdiv. change (/ 2) with (1 # 2).
  destruct known as [low [high|]]; simpl; compare_all; easy || lra.
Qed.

(** * A settled pair *)

Section Settled.
Variables (known : bracket) (r : Q).
Hypothesis truthful : brackets known r.

Local Notation none_within radii := (existsb (within known) radii = false).
Local Notation weight_of a := (fst (fst a)).

(** A demand is active up to its cap. *)
Lemma activity_is_settled a : none_within (cap_of a) -> active_at (probe known) a = active_at r a.
Proof.
  unfold cap_of, active_at. destruct (snd a) as [cap|]; [simpl|reflexivity].
  rewrite orb_false_r. intros Hcap%(outside_bracket _ r _ truthful). compare_all; easy || lra.
Qed.

(** The difference of the slacks is linear in the radius, and is 0 only at the crossing. *)
Lemma slack_is_settled a b : 0 < weight_of a -> 0 < weight_of b -> none_within (crossing_of a b) ->
  (slack_at (probe known) a <= slack_at (probe known) b -> slack_at r a <= slack_at r b) /\
  (slack_at (probe known) b <= slack_at (probe known) a -> slack_at r b <= slack_at r a).
Proof.
  destruct a as [[wa da] cap_a], b as [[wb db] cap_b]. cbn [fst slack_at crossing_of]. intros Ha Hb.
  destruct (Qeq_dec wa wb) as [Hequal|Hweights]; [intros _; rewrite Hequal; lra|].
  replace (_ && _) with false by (compare_all; easy || lra). cbn [existsb]. rewrite orb_false_r.
  intros Hturn%(outside_bracket _ r _ truthful). rewrite Qred_correct in Hturn.
  set (turn := wa * wb * (db - da) / (wa - wb)) in *. set (slope := / wa - / wb).
  assert (Hlinear : forall x, x / wa - da == x / wb - db + slope * (x - turn)).
  { intros x. unfold turn, slope. field. lra. }
  rewrite !Hlinear. clearbody turn slope. clear Hlinear.
  destruct Hturn, (Qlt_le_dec 0 slope); split; nra.
Qed.

(** The probe tells which member of the pair comes no later than the other at [r]. *)
Lemma pair_is_settled a b : 0 < weight_of a -> 0 < weight_of b -> none_within (turning_radii a b) ->
  (if no_later_at (probe known) a b then no_later_at r a b else no_later_at r b a) = true.
Proof.
  intros Ha Hb. unfold turning_radii. rewrite !existsb_app, !orb_false_iff.
  intros (Hcap_a%activity_is_settled & Hcap_b%activity_is_settled & Hcrossing).
  apply slack_is_settled in Hcrossing; [|assumption..]. unfold no_later_at. rewrite Hcap_a, Hcap_b.
  destruct (active_at r a), (active_at r b); simpl; try reflexivity. compare_all; easy || lra.
Qed.

Lemma later_members_order {A} (entry_of : A -> entry) (pruned : A -> bool) vs :
  (forall v, In v vs -> 0 < weight_of (entry_of v)) ->
  later_members known (map entry_of vs) = map pruned vs ->
  forall b, In b vs -> pruned b = true ->
  exists a, In a vs /\ pruned a = false /\ no_later_at r (entry_of a) (entry_of b) = true.
Proof.
  induction vs as [|v|u v vs IH] using two_at_a_time; cbn [map later_members]; intros Hweights.
  - easy.
  - intros [= Hkept] b [<-|[]]. congruence.
  - intros [= Hu Hv Hothers] b Hb Hpruned.
    pose proof (pair_is_settled (entry_of u) (entry_of v)) as Hpair. simpl in Hweights.
    destruct Hb as [<-|[<-|Hb]].
    + exists v. destruct existsb, (no_later_at (probe known)); simpl in *; auto 7; congruence.
    + exists u. destruct existsb, (no_later_at (probe known)); simpl in *; auto 7; congruence.
    + destruct IH with b as (a & Ha & Horder); auto. exists a. simpl. auto.
Qed.
End Settled.

(** Each demand that is pruned has a partner that stays, and that comes no later at r*. *)
Theorem lemma_4_5_order {A} r suffices (entry_of : A -> entry) (pruned : A -> bool) vs :
  0 < r -> (forall x, 0 < x -> suffices x = true <-> r <= x) ->
  (forall v, In v vs -> 0 < fst (fst (entry_of v))) ->
  pair_off suffices (map entry_of vs) = map pruned vs ->
  forall b, In b vs -> pruned b = true ->
  exists a, In a vs /\ pruned a = false /\ no_later_at r (entry_of a) (entry_of b) = true.
Proof.
  intros Hr Htest. apply later_members_order. do 3 (apply narrow_brackets; [assumption|]).
  unfold brackets. simpl. lra.
Qed.
