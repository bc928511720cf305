(** Lemma 3.2: a rejected closure ties up its centers. A packing that avoids it can be made larger
    by their number. Then the same for several closures. *)

From Coq Require Import List QArith Lqa Lia Permutation Bool.
From KCenter Require Import Spec Lists TreeMetric Certificate Balls Round Packings Subproblems.
Import ListNotations.

Notation stacked := (candidate_sequence G).

Section TiedUp.
Context {here : setting}.

(** * One closure *)

Section OneClosure.
(** [D] is the closure and [e] its exit. Since r_i > r*, it holds a packing of closed balls, if
    only its own old centers count. Of that, [u] has the most slack, and [Z] is the rest. *)
Variables (ball : kind) (D : region) (e u : vertex) (Z : list vertex).
Local Notation spare a := (reach G r a - l a e).

Hypothesis D_gate : gate G D e.
Hypothesis K_packed : packed Closed (filter D old) (u :: Z).
Hypothesis K_inside : inside D (u :: Z).
Hypothesis u_has_most : forall a, In a (u :: Z) -> spare a <= spare u.

Local Lemma leaves_by_exit a b :
  In a (u :: Z) -> In b (vertices G) -> D b = false -> l a b == l a e + l b e.
Proof.
  intros Ha Hb HDb. apply (through_gate D); eauto using packed_vertex. now rewrite HDb, K_inside.
Qed.

Local Lemma u_apart z : In z Z -> apart Closed u z.
Proof. now apply K_packed. Qed.

Local Lemma slacks_negative z : In z Z -> spare z + spare u < 0 /\ spare z <= spare u.
Proof.
  intros Hz. generalize (u_apart z Hz), (l_via e u z), (u_has_most z (or_intror Hz)).
  unfold apart, under. lra.
Qed.

(** To be active, a member need only stay clear of the old centers outside. *)
Local Lemma unserved_if a : In a (u :: Z) ->
  (forall s, In s old -> ~ under ball (l s e) (spare a)) -> unserved ball old a.
Proof.
  intros Ha Hclear. destruct (proj1 K_packed a Ha) as [Hdemand Hmisses]. split; [assumption|].
  intros s Hs. unfold misses in *. destruct (D s) eqn:HDs.
  - specialize (Hmisses s (proj2 (filter_In _ _ _) (conj Hs HDs))). arithmetic.
  - generalize (leaves_by_exit a s Ha (old_is_vertex s Hs) HDs), (Hclear s Hs). arithmetic.
Qed.

(** The balls of [Z] stay inside the closure, and so are active. *)
Local Lemma Z_packed : packed ball old Z.
Proof.
  split.
  - intros z Hz. apply unserved_if; [now right|]. intros s _.
    generalize (slacks_negative z Hz), (l_nonneg s e). arithmetic.
  - apply pairwise_weaken with (apart Closed); [|apply K_packed].
    unfold apart. intros a b _ _. arithmetic.
Qed.

(** If no member of [F] has more slack than [u], none meets a member of [Z]. *)
Local Lemma add_Z F : packed ball old F -> (forall g, In g F -> D g = false) ->
  (forall g, In g F -> spare g <= spare u) -> packed ball old (Z ++ F).
Proof.
  intros HF Houtside Hless. apply packed_app; auto using Z_packed. intros z g Hz Hg.
  assert (l z g == l z e + l g e) by (apply leaves_by_exit; eauto using packed_vertex, in_cons).
  generalize (slacks_negative z Hz), (Hless g Hg). unfold apart. arithmetic.
Qed.

(** If [g] has more, its ball reaches all that any of ours reaches outside. So we can put all of
    ours in its place. *)
Local Lemma exchange g F : packed ball old (g :: F) -> (forall f, In f F -> D f = false) ->
  spare u < spare g -> packed ball old ((u :: Z) ++ F).
Proof.
  intros ([_ Hg] & Hapart & HF)%packed_cons Houtside Hmore. apply packed_app; [|assumption|].
  - apply packed_cons. split; [|split; [|apply Z_packed]].
    + apply unserved_if; [now left|]. intros s Hs.
      generalize (Hg s Hs), (l_via e g s). unfold misses. arithmetic.
    + intros z Hz. generalize (u_apart z Hz). unfold apart. arithmetic.
  - intros a f Ha Hf.
    assert (l a f == l a e + l f e) by (apply leaves_by_exit; eauto using packed_vertex).
    generalize (u_has_most a Ha), (Hapart f Hf), (l_via e g f). unfold apart. arithmetic.
Qed.

Local Lemma grow_by_Z F : packed ball old F -> (forall g, In g F -> D g = false) ->
  exists P, packed ball old P /\ length P = (length F + length Z)%nat /\ incl P ((u :: Z) ++ F).
Proof.
  intros HF Houtside.
  destruct (some_or_all (fun g => spare u < spare g) (fun g => spare g <= spare u) F)
    as [(g & Hg & Hmore)|Hless]; [intros; lra| |].
  - destruct (Add_inv g F Hg) as [F' Hperm%Permutation_Add].
    assert (Hincl : incl F' F) by (intros f Hf; rewrite <- Hperm; now right).
    exists ((u :: Z) ++ F'). split; [|split].
    + apply (exchange g); auto. now apply packed_permutation with F.
    + rewrite <- Hperm, app_length. simpl. lia.
    + apply incl_app_app; auto using incl_refl.
  - exists (Z ++ F). split; [now apply add_Z|]. split; [rewrite app_length; lia|].
    apply incl_tl, incl_refl.
Qed.

End OneClosure.

Theorem lemma_3_2 ball D e q F :
  gate G D e -> above r (subproblem G D []) q ->
  packed ball old F -> (forall g, In g F -> D g = false) ->
  exists P, packed ball old P /\ length P = (length F + q)%nat /\
    forall a, In a P -> In a F \/ D a = true.
Proof.
  intros Hgate (K & HK & Hinside & Hlength)%many_if_above HF Houtside; [|easy].
  destruct (largest_first (slack G r e) K) as (u & Z & Hperm & Hmost); [now destruct K|].
  assert (HuZ : incl (u :: Z) K) by (intros a; now rewrite Hperm).
  rewrite Hperm in Hlength. injection Hlength as <-.
  destruct (grow_by_Z ball D e u Z) with (F := F) as (P & HP & HlengthP & Hincl); auto.
  - now apply packed_permutation with K.
  - intros a Ha. auto.
  - intros a Ha. now apply Hmost, HuZ.
  - exists P. do 2 (split; [assumption|]). intros a [|]%Hincl%in_app_or; auto.
Qed.

(** * Several closures *)

Lemma stacked_well_cut R C : stacked R -> In C R -> well_cut G C.
Proof. induction R; simpl; intuition (subst; auto). Qed.

Definition respects_all (D : region) (R : list candidate) : Prop :=
  forall C, In C R -> respects D C.

Definition in_closure (R : list candidate) (v : vertex) : Prop :=
  exists C, In C R /\ closure C v = true.

Lemma respects_without D D' R :
  respects_all D R -> respects_all D' R -> respects_all (without D D') R.
Proof. intros HD HD' C HC v Hv. unfold without. now rewrite (HD C HC v Hv), (HD' C HC v Hv). Qed.

Lemma tied_up_cons D C R :
  tied_up G D (C :: R) = (Nat.b2n (negb (has_old_center G C) && D (sample C)) + tied_up G D R)%nat.
Proof. unfold tied_up. now rewrite count_cons. Qed.

Lemma tied_up_without D D' R : (forall v, D' v = true -> D v = true) ->
  tied_up G D R = (tied_up G (without D D') R + tied_up G D' R)%nat.
Proof.
  intros Hsubset. apply count_split. intros C _. specialize (Hsubset (sample C)). unfold without.
  destruct (has_old_center G C), (D (sample C)), (D' (sample C)); auto. now discriminate Hsubset.
Qed.

(** A packing that avoids the rejected closures in a region [D] grows by the centers that they
    tie up. The latest of these closures is a maximal one. First grow the packing in the rest of
    [D], and then in that closure by Lemma 3.2. *)
Theorem several_closures ball R : stacked R -> all_rejected G p r R ->
  forall D F, respects_all D R -> packed ball old F ->
    (forall g, In g F -> D g = true -> ~ in_closure R g) ->
    exists P, packed ball old P /\ length P = (length F + tied_up G D R)%nat /\
      forall a, In a P -> In a F \/ D a = true /\ in_closure R a.
Proof.
  induction R as [|C R IH]; [intros _ _ D F _ HF _; exists F; auto|].
  intros ((Hgate & Hsample & _) & Hearlier & Hstacked) (Hrejected & _ & Habove) D F HD HF Havoids.
  specialize (IH Hstacked Hrejected).
  assert (Hmore : forall a, in_closure R a -> in_closure (C :: R) a).
  { intros a (C' & HC' & Ha). exists C'. simpl. auto. }
  assert (Hhere : forall a, closure C a = true -> in_closure (C :: R) a) by (exists C; simpl; auto).
  assert (HDR : respects_all D R) by (intros C' HC'; apply HD; now right).
  rewrite tied_up_cons. destruct (D (sample C)) eqn:HC.
  - assert (Hsubset : forall v, closure C v = true -> D v = true).
    { intros v Hv. now rewrite (HD C (or_introl eq_refl) v Hv). }
    destruct (IH (without D (closure C)) F) as (F' & HF' & Hlength' & Hmembers'); [|assumption| |].
    { apply respects_without; [assumption|]. intros C' HC'. now apply Hearlier. }
    { intros g Hg [HDg _]%andb_prop Hin. now apply (Havoids g), Hmore. }
    destruct (lemma_3_2 ball _ _ _ F' Hgate Habove HF') as (P & HP & Hlength & Hmembers).
    { intros g [Hg|[[_ Hg%negb_true_iff]%andb_prop _]]%Hmembers'; [|assumption].
      apply not_true_is_false. intros Hin. apply (Havoids g); auto. }
    exists P. split; [assumption|]. split.
    + unfold allotted in Hlength. rewrite tied_up_cons, Hsample in Hlength.
      rewrite (tied_up_without D (closure C) R Hsubset). lia.
    + intros a [[|[[HDa _]%andb_prop Hin]]%Hmembers'|]%Hmembers; auto.
  - destruct (IH D F) as (P & HP & Hlength & Hmembers); auto.
    { intros g Hg HDg Hin. now apply (Havoids g), Hmore. }
    exists P. rewrite andb_false_r. do 2 (split; [assumption|]).
    intros a [|[HDa Hin]]%Hmembers; auto.
Qed.

End TiedUp.
