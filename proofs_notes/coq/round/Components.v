(** Theorem 3.3: the repaired Algorithm 2 stops at one of the first k candidates, and that one is
    of the type that it claims. *)

From Coq Require Import List QArith Lqa Lia Bool.
From KCenter Require Import Spec Lists Certificate Balls Optimum Round Packings Subproblems TiedUp.
Import ListNotations.

Section Components.
Context {here : setting}.

(** * The types *)

Section Component.
Variables (B : candidate) (R : list candidate).
Hypotheses (B_stacked : stacked (B :: R)) (R_rejected : all_rejected G p r R).

Lemma own_in_closure v : own B v = true -> closure B v = true.
Proof. apply B_stacked. Qed.

Lemma own_not_rejected v : own B v = true -> ~ in_closure R v.
Proof.
  intros Hv (C & HC & Hin). destruct B_stacked as (_ & Hearlier & _).
  destruct (Hearlier C HC) as (_ & _ & Hdisjoint). now rewrite Hdisjoint in Hin.
Qed.

Lemma closure_respects_all : respects_all (closure B) R.
Proof. intros C HC. now apply B_stacked. Qed.

Lemma allotted_count :
  allotted G B R = (Nat.b2n (negb (has_old_center G B)) + tied_up G (closure B) R)%nat.
Proof.
  destruct B_stacked as ((_ & Hsample & _) & _).
  unfold allotted. now rewrite tied_up_cons, Hsample, andb_true_r.
Qed.

(** If r_j < r*, a packing in [B] has one member at most, and none if [B] has an old center.
    A larger one would grow into more than p_j inside the closure. *)
Lemma few_in_component F : below r (closure_problem G B) (allotted G B R) ->
  packed Open old F -> inside (own B) F -> (length F <= Nat.b2n (negb (has_old_center G B)))%nat.
Proof.
  intros Hbelow HF Hinside.
  destruct (several_closures Open R) with (D := closure B) (F := F)
    as (P & HP & Hlength & Hmembers); auto using closure_respects_all, own_not_rejected.
  { apply B_stacked. }
  apply (few_if_below _ [] _ (incl_nil_l _) P) in Hbelow; [|assumption|].
  - rewrite allotted_count in Hbelow. lia.
  - intros a [Ha|[Ha _]]%Hmembers; auto using own_in_closure.
Qed.

(** Two closed balls in the last component would grow into p + 1. *)
Lemma few_in_last_component F :
  is_last G p B R -> packed Closed old F -> inside (own B) F -> (length F <= 1)%nat.
Proof.
  intros [_ Htied] HF Hinside.
  destruct (several_closures Closed R) with (D := everywhere) (F := F)
    as (P & HP%p_centers_suffice & Hlength & _); auto using own_not_rejected.
  - apply B_stacked.
  - easy.
  - lia.
Qed.

(** The demands of [B] alone, with all the old centers. *)
Local Notation component := (restrict G (own B) (existing G)).

Local Lemma served_if_few ball q :
  (forall F, packed ball old F -> inside (own B) F -> (length F <= q)%nat) ->
  exists r' centers, under ball r' r /\ achieves component q r' centers.
Proof.
  intros Hfew. rewrite old_on_vertices.
  destruct (achieved_or_many (own B) old old_is_vertex ball q) as [|(F & HF & Hinside & Hlength)].
  - assumption.
  - specialize (Hfew F HF Hinside). lia.
Qed.

Theorem theorem_3_3_type_a :
  has_old_center G B = true -> below r (closure_problem G B) (allotted G B R) ->
  exists r' centers, r' < r /\ achieves component 0 r' centers.
Proof.
  intros Hold Hbelow. apply (served_if_few Open). intros F HF Hinside.
  generalize (few_in_component F Hbelow HF Hinside). now rewrite Hold.
Qed.

Theorem theorem_3_3_type_b :
  has_old_center G B = false -> below r (closure_problem G B) (allotted G B R) ->
  exists r' centers, r' < r /\ achieves component 1 r' centers.
Proof.
  intros Hold Hbelow. apply (served_if_few Open). intros F HF Hinside.
  generalize (few_in_component F Hbelow HF Hinside). now rewrite Hold.
Qed.

Theorem theorem_3_3_last :
  is_last G p B R -> exists r' centers, r' <= r /\ achieves component 1 r' centers.
Proof. intros Hlast. apply (served_if_few Closed). auto using few_in_last_component. Qed.

End Component.

(** * Algorithm 2 stops *)

Lemma tied_up_at_most D R : (tied_up G D R <= tied_up G everywhere R)%nat.
Proof. apply count_le. now intros C _ [-> _]%andb_prop. Qed.

(** Q never passes p - 1. *)
Lemma a_center_is_free R : (0 < p)%nat -> all_rejected G p r R -> (tied_up G everywhere R < p)%nat.
Proof.
  intros Hp. induction R as [|C R IH]; [auto|]. intros (Hearlier%IH & Hnot_last & _).
  unfold is_last in Hnot_last. rewrite tied_up_cons.
  destruct (has_old_center G C); simpl; intuition lia.
Qed.

(** Each recursive call has fewer than p new centers. *)
Theorem theorem_3_3_calls C R :
  (0 < p)%nat -> all_rejected G p r R -> ~ is_last G p C R -> (allotted G C R < p)%nat.
Proof.
  intros Hp Hfree%a_center_is_free Hnot_last; [|assumption].
  apply Nat.le_lt_trans with (1 := tied_up_at_most _ _). unfold is_last in Hnot_last.
  rewrite tied_up_cons. destruct (has_old_center G C); simpl; intuition lia.
Qed.

(** The candidates are disjoint, so no two have the same old center. *)
Lemma few_have_old_centers R : stacked R -> (count (has_old_center G) R <= length old)%nat.
Proof.
  intros HR. apply pigeonhole with (fun C s => own C s = true).
  - now intros C [_ Hold%existsb_exists]%filter_In.
  - apply pairwise_filter. induction R as [|C R IH]; [easy|]. split; [|apply IH, HR].
    intros C' HC' s _ Hs Hs'. apply (own_not_rejected C R HR s Hs). exists C'.
    split; [assumption|]. apply (stacked_well_cut (C :: R)); auto using in_cons.
Qed.

(** Fewer than k candidates are rejected. *)
Theorem theorem_3_3_stops R :
  (0 < p)%nat -> stacked R -> all_rejected G p r R -> (length R < p + length old)%nat.
Proof.
  intros Hp Hold%few_have_old_centers Hfree%a_center_is_free; [|assumption].
  assert (count (fun C => negb (has_old_center G C)) R <= tied_up G everywhere R)%nat.
  { apply count_le. now intros C _ ->. }
  rewrite (count_complement (has_old_center G) R). lia.
Qed.

End Components.
