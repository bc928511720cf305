(** Lemma 4.6: a round that does not find r* prunes at least n/16k of the n demands. This is a
    matter of counting alone. It holds whatever the tests and the recursive calls answer. *)

From Coq Require Import List QArith Lqa Lia Bool.
From KCenter Require Import Spec Lists ShapeFacts Surgery Selection Passes Pairing Algorithm.
From KCenter Require Import Regions Cuts Hub Survey Settled.
Import ListNotations.
Local Open Scope nat_scope.

(** * Lemma 4.5: three tests settle 5/8 of the pairs *)

(** How many pairs the entries make, and how many of them are flagged for pruning. *)
Notation pairs entries := (Nat.div2 (length entries)).
Notation raised flags := (count (fun flag => flag) flags).

Lemma one_cap x : length (cap_of x) <= 1.
Proof. unfold cap_of. destruct (snd x); auto. Qed.

Lemma three_turning_radii a b : length (turning_radii a b) <= 3.
Proof.
  unfold turning_radii, crossing_of. rewrite !app_length. generalize (one_cap a), (one_cap b).
  destruct a as [[wa da] ?], b as [[wb db] ?], (_ && _); cbn [length]; lia.
Qed.

Lemma few_turning_radii entries : length (all_turning_radii entries) <= 3 * pairs entries.
Proof.
  induction entries as [| |a b others IH] using two_at_a_time; auto.
  cbn [all_turning_radii length Nat.div2]. rewrite app_length.
  pose proof (three_turning_radii a b). lia.
Qed.

(** A test leaves at most half of the radii that were within the bracket. *)
Lemma narrow_halves suffices radii known :
  2 * count (within (narrow suffices radii known)) radii <= count (within known) radii.
Proof.
  unfold narrow. destruct (filter (within known) radii) as [|x rest] eqn:Hundecided.
  { unfold count. now rewrite Hundecided. }
  assert (Hsome : filter (within known) radii <> []) by now rewrite Hundecided.
  rewrite <- Hundecided. clear Hundecided.
  destruct (median_splits _ Hsome) as [Hbelow Habove]. apply median_in, filter_In in Hsome as [_ Hr].
  set (r := median _) in *. rewrite count_filter in Hbelow, Habove. clearbody r.
  destruct (suffices r); (etransitivity; [apply Nat.mul_le_mono_l, count_le|]);
    [|exact Hbelow| |exact Habove].
  all: intros y _; revert Hr; unfold within; destruct known as [low [high|]]; cbn [fst snd].
  all: compare_all; try easy; exfalso; lra.
Qed.

(** A pair gets a raised flag unless one of its radii is still within the bracket. *)
Lemma settled_or_undecided known entries :
  pairs entries <=
  raised (later_members known entries) + count (within known) (all_turning_radii entries).
Proof.
  induction entries as [| |a b others IH] using two_at_a_time; auto.
  cbn [later_members all_turning_radii length Nat.div2]. rewrite count_app, !count_cons.
  destruct (existsb _ _) eqn:Hwithin; [apply existsb_exists, count_positive in Hwithin|];
    destruct (no_later_at _ _ _); cbn [negb andb Nat.b2n]; lia.
Qed.

Theorem lemma_4_5_share suffices entries : 5 * pairs entries <= 8 * raised (pair_off suffices entries).
Proof.
  unfold pair_off. pose proof (few_turning_radii entries) as Hradii.
  pose proof (fun known => settled_or_undecided known entries) as Hsettled.
  set (radii := all_turning_radii entries) in *. set (start := (0%Q, None) : bracket).
  pose proof (count_complement (within start) radii).
  pose proof (narrow_halves suffices radii) as Hhalves. set (test := narrow suffices radii) in *.
  generalize (Hhalves start), (Hhalves (test start)), (Hhalves (test (test start))).
  specialize (Hsettled (test (test (test start)))). subst start. unfold bracket in *. lia.
Qed.

(** * What each kind of pruning removes *)

Definition part_of (t part : shape) : Prop := exists H, part = only H t.

Lemma keep_part t D part : part_of t part -> part_of t (keep D part).
Proof. intros [H ->]. rewrite keep_only, only_only. now eexists. Qed.

(** [s] is [t] with more than m/8 demands blanked. *)
Definition thinned (m : nat) (t s : shape) : Prop :=
  8 * demands s + m < 8 * demands t /\ size s = size t /\ centers s = centers t.

Lemma erase_thins m t part flags :
  part_of t part -> length flags = demands part -> m < 8 * raised flags ->
  thinned m t (fst (erase_flagged part t flags)).
Proof.
  intros [H ->] (f & -> & ->)%erase_flagged_spec. rewrite count_map. intros Hmany.
  pose proof (demands_erased H f t). change (fun a => f a) with f in Hmany.
  split; [lia|]. split; [apply size_only|apply centers_erased].
Qed.

Section Round.
Variables (recurse : shape -> nat -> Q) (t : shape) (p m : nat).
Hypothesis m_at_least_3 : 3 <= m.

Lemma prune_all_thins part : part_of t part -> m <= demands part -> thinned m t (prune_all t part).
Proof.
  intros Hpart Hlarge.
  assert (length (weights_of part []) = demands part).
  { now rewrite weights_of_spec, app_nil_r, map_length, demand_positions_length. }
  apply erase_thins; [assumption|now rewrite map_length|]. rewrite count_map, count_all by easy. lia.
Qed.

Lemma prune_pairs_thins rest gate : part_of t rest -> m <= 2 * demands rest ->
  thinned m t (prune_pairs t p rest gate).
Proof.
  intros Hpart Hlarge.
  apply erase_thins; [assumption|now rewrite pair_off_length, survey_length|].
  generalize (lemma_4_5_share (suffices t p) (survey rest gate (center_positions t))).
  rewrite survey_length, Nat.div2_div. pose proof (half_bounds (demands rest)). lia.
Qed.

(** * Algorithms 2 and 3 *)

Lemma find_direction_thins tied component hub s : part_of t component -> forall Ds rest,
  Forall (fun D => m <= 2 * demands (keep (opposite D) component)) Ds ->
  part_of t rest -> m <= 2 * demands rest ->
  find_direction recurse t p tied component hub Ds rest = Pruned s -> thinned m t s.
Proof.
  intros Hcomponent Ds rest HDs. revert rest.
  induction HDs as [|D Ds HD _ IH]; intros rest Hpart Hlarge; cbn [find_direction].
  - intros [= <-]. now apply prune_pairs_thins.
  - destruct (negb _); [now apply IH|]. destruct (exceeds _ _ _); [|discriminate].
    apply IH; auto using keep_part.
Qed.

(** Lemma 4.4: whichever branch of the centroid is left out, half of the component remains. *)
Lemma prune_last_thins tied component s : part_of t component -> m <= demands component ->
  prune_last recurse t p tied component = Pruned s -> thinned m t s.
Proof.
  intros Hpart Hlarge. apply find_direction_thins; [assumption| |assumption|lia].
  destruct (lemma_4_4_centroid component) as (Habove & Hleft & Hright); [lia|].
  repeat apply Forall_cons; [unfold opposite; cbn [fst snd negb]; lia| | |constructor].
  all: match goal with |- context [opposite ?D] => pose proof (demands_sides D component) end; lia.
Qed.

(** [rejected] lists the exits that came before, the latest first. *)
Lemma find_component_thins s : forall exits rejected tied, snd (cuts m t) = rev rejected ++ exits ->
  find_component recurse t p exits tied (only (clear_of rejected) t) = Pruned s -> thinned m t s.
Proof.
  induction exits as [|c exits IH]; intros rejected tied Hexits; [discriminate|].
  cbn [find_component]. rewrite keep_component, keep_unrejected.
  pose proof (proj1 (lemma_3_1_size m t rejected c exits ltac:(lia) Hexits)) as Hlarge.
  assert (Hpart : part_of t (only (component c rejected) t)) by now eexists.
  destruct (_ && _); [now apply prune_last_thins|]. destruct (negb _).
  - intros [= <-]. destruct (0 <? _); [now apply prune_all_thins|].
    apply prune_pairs_thins; [assumption|lia].
  - destruct (exceeds _ _ _); [|discriminate].
    apply IH. cbn [rev]. now rewrite <- app_assoc.
Qed.
End Round.

(** * The whole round *)

Theorem lemma_4_6 recurse t p s : let k := p + centers t in
  0 < k -> 6 * k <= demands t -> play_round recurse t p = Pruned s ->
  16 * k * demands s + demands t <= 16 * k * demands t /\ size s = size t /\ centers s = centers t.
Proof.
  intros k Hk Hmany Hround. set (m := demands t / (2 * k)).
  assert (Hm : 3 <= m) by (apply Nat.div_le_lower_bound; lia).
  assert (Hn : demands t < 2 * k * S m) by (apply Nat.mul_succ_div_gt; lia).
  destruct (find_component_thins recurse t p m Hm s (candidate_exits t p) [] []) as [Hfewer Hsame].
  - reflexivity.
  - unfold clear_of. cbn [forallb]. now rewrite <- (keep_if_only true).
  - split; [|assumption]. apply (Nat.mul_le_mono_l _ _ (2 * k)) in Hfewer. lia.
Qed.

(** A round is played only where Lemma 4.6 applies. *)
Lemma no_base_case t p : base_case t p = None -> 0 < p /\ 6 * (p + centers t) <= demands t.
Proof.
  unfold base_case. destruct (Nat.eqb_spec p 0), (suffices t p 0); try discriminate.
  destruct (Nat.ltb_spec (demands t) (6 * (p + centers t))); [discriminate|lia].
Qed.
