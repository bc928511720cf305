(** Lemmas 4.2 and 4.3: which demands can be pruned. *)

From Coq Require Import List QArith Lqa Lia Bool.
From KCenter Require Import Spec Lists Certificate Balls Optimum.
From KCenter Require Import Round Packings Subproblems TiedUp Components.
Import ListNotations.

Lemma among_true vs v : among vs v = true <-> In v vs.
Proof.
  unfold among. rewrite existsb_exists. split; [now intros (u & Hu & ->%Pos.eqb_eq)|].
  exists v. auto using Pos.eqb_refl.
Qed.

Section Pruning.
Context {here : setting}.

Definition can_be_pruned (P : list vertex) : Prop := optimal (prune G P) p r.

(** The invariant of page 4: the radius stays r* if some witness avoids the pruned vertices. *)
Lemma invariant P W :
  packed Open old W -> (p < length W)%nat -> (forall a, In a W -> ~ In a P) -> can_be_pruned P.
Proof.
  intros HW Hlength Havoids. unfold can_be_pruned, prune. rewrite old_on_vertices.
  set (stays := outside (among P)). pose proof (restrict_valid stays old old_is_vertex) as Hvalid.
  split.
  - destruct (achieved_or_many stays old old_is_vertex Closed p)
      as [(r' & centers & Hr' & Hcenters)|(K & HK%p_centers_suffice & _ & HlengthK)]; [|lia].
    exists centers. apply serves_achieves; eauto using achieves_serves; [|apply Hcenters].
    apply Qlt_le_weak, r_positive.
  - intros r' centers Hcenters. apply Qnot_lt_le. intros Hr'.
    apply (few_if_achieved stays old old_is_vertex Open p r' centers W) in Hcenters; auto; [lia|].
    intros a Ha. apply negb_true_iff, not_true_is_false. rewrite among_true. auto.
Qed.

(** No demand of a type-a component is active, so none is in a witness. *)
Theorem lemma_4_2 B R P : stacked (B :: R) -> all_rejected G p r R ->
  has_old_center G B = true -> below r (closure_problem G B) (allotted G B R) ->
  inside (own B) P -> can_be_pruned P.
Proof.
  intros Hstacked HR Hold Hbelow HP. destruct witness_exists as (W & HW & Hlength).
  apply (invariant P W); [assumption|lia|]. intros a HaW HaP.
  apply (few_in_component B R Hstacked HR [a]) in Hbelow.
  - rewrite Hold in Hbelow. inversion Hbelow.
  - apply packed_cons. split; [now apply HW|easy].
  - intros b [<-|[]]. auto.
Qed.

Section PruningLemma.
(** [D] is the set H of the notes, [e] its gate, and [rest] the part of B that lies in it. *)
Variables (R : list candidate) (D rest : region) (e : vertex).
Hypotheses (R_stacked : stacked R) (R_rejected : all_rejected G p r R) (D_gate : gate G D e).
Hypothesis rest_in_D : forall v, rest v = true -> D v = true /\ ~ in_closure R v.

(** Conditions (1) and (2). By duality, the second says that q + 1 new centers beat r* in [D]. *)
Hypothesis D_respects : respects_all D R.
Hypothesis D_has_few :
  forall P, packed Open old P -> inside D P -> (length P <= S (tied_up G D R))%nat.

(** Seen from outside, [a] reaches no further than [b], so it can stand in for it. *)
Lemma stand_in W a b : packed Open old W -> In b W -> D a = true -> D b = true ->
  no_later G r e a b -> packed Open old (a :: filter (outside D) W).
Proof.
  intros HW Hb HDa HDb Hab. unfold no_later in Hab. rewrite !active_unserved in Hab.
  destruct Hab as [Ha Hslack]; [now apply HW|].
  apply packed_cons. split; [assumption|]. split; [|now apply packed_filter].
  intros g [Hg HDg%negb_true_iff]%filter_In.
  assert (Hapart : apart Open b g) by (apply (packed_apart _ old W); auto; congruence).
  assert (l a g == l a e + l g e).
  { apply (through_gate D); eauto using packed_vertex; [apply demand_is_vertex, Ha|congruence]. }
  rewrite !slack_reach in Hslack. generalize (l_via e b g). unfold apart, under in *. lra.
Qed.

(** If a witness holds some [b] of [P], keep its members outside [D], add a stand-in for [b], and
    let the rejected closures inside [D] make up the number. *)
Theorem lemma_4_3 P : dominated G r rest e P -> can_be_pruned P.
Proof.
  intros HP. destruct witness_exists as (W & HW & Hlength).
  destruct (some_or_all (fun b => In b P) (fun b => ~ In b P) W) as [(b & HbW & HbP)|Havoids].
  { intros b _. destruct (in_dec Pos.eq_dec b P); auto. }
  2: { apply (invariant P W); auto. lia. }
  destruct (HP b HbP) as ([HDb _]%rest_in_D & a & [HDa Ha]%rest_in_D & HaP & Hab).
  destruct (several_closures Open R R_stacked R_rejected D (a :: filter (outside D) W))
    as (W' & HW' & Hlength' & Hmembers); eauto using stand_in.
  { intros g [<-|[_ HDg%negb_true_iff]%filter_In]; [auto|congruence]. }
  apply (invariant P W'); [assumption| |].
  - pose proof (D_has_few _ (packed_filter _ _ D W HW) (inside_filter D W)).
    pose proof (count_complement D W). unfold count, outside in *. simpl in Hlength'. lia.
  - intros x Hx HxP. destruct (HP x HxP) as [[HDx Hfree]%rest_in_D _].
    destruct (Hmembers x Hx) as [[<-|[_ Hout%negb_true_iff]%filter_In]|[_ Hin]]; auto. congruence.
Qed.

End PruningLemma.

(** For a type-b component, H is its closure and the gate is its exit. *)
Corollary lemma_4_3_type_b B R P : stacked (B :: R) -> all_rejected G p r R ->
  has_old_center G B = false -> below r (closure_problem G B) (allotted G B R) ->
  dominated G r (own B) (exit B) P -> can_be_pruned P.
Proof.
  intros Hstacked HR Hold Hbelow. rewrite allotted_count, Hold in Hbelow by assumption.
  apply (lemma_4_3 R (closure B)); try apply Hstacked; auto using closure_respects_all.
  - eauto using own_in_closure, own_not_rejected.
  - intros F. now apply (few_if_below _ [] _ (incl_nil_l _)).
Qed.

End Pruning.
