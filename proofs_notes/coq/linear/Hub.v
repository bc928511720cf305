(** The hub of Lemma 4.4. The centroid halves the last component and is one of its vertices, and
    the three sides that meet there are its branches in the sense of Round.v. *)

From Coq Require Import List QArith Lia Bool.
From KCenter Require Import Spec Lists Round ShapeFacts Passes Regions Cuts.
Import ListNotations.
Local Open Scope nat_scope.

(** * The centroid is the first cut of Algorithm 1, with m just over half of the demands *)

Lemma keep_root t : keep_side true xH t = t.
Proof. now destruct t. Qed.

(** The first cut is at a position with m demands at or below it, and fewer at each child. *)
Lemma first_cut m t : 1 <= m ->
  match snd (cuts m t) with
  | [] => fst (cuts m t) = demands t /\ demands t < m
  | c :: _ => m <= demands (keep (true, c) t) /\
      demands (keep (true, extend c 2) t) < m /\ demands (keep (true, extend c 3) t) < m
  end.
Proof.
  intros Hm. unfold keep. cases_of_cuts m t; try (simpl; lia).
  all: destruct cuts_a; [destruct cuts_b|]; simpl; rewrite ?demands_blank, ?keep_root; lia.
Qed.

(** No side at the centroid has more than half of the demands. *)
Theorem lemma_4_4_centroid t : 0 < demands t -> let c := centroid t in
  demands t < 2 * demands (keep (true, c) t) /\
  2 * demands (keep (true, extend c 2) t) <= demands t /\
  2 * demands (keep (true, extend c 3) t) <= demands t.
Proof.
  intros Hsome. unfold centroid. generalize (first_cut (S (demands t / 2)) t ltac:(lia)).
  generalize (Nat.div_mod (demands t) 2), (Nat.mod_upper_bound (demands t) 2).
  destruct (snd (cuts _ t)); cbn [hd]; lia.
Qed.

Lemma centroid_is_node t : In (centroid t) (nodes t).
Proof.
  unfold centroid. generalize (cuts_are_nodes (S (demands t / 2)) t).
  destruct (snd (cuts _ t)); simpl; auto using root_in.
Qed.

(** The centroid lies above some demand, and below every position that is above all of them. *)
Lemma centroid_above_a_demand t : 0 < demands t ->
  exists v, In v (demand_positions t) /\ descends (centroid t) v = true.
Proof.
  intros [Hmore _]%lemma_4_4_centroid. rewrite keep_subtree, demands_only in Hmore.
  apply count_positive. lia.
Qed.

Lemma centroid_below t e : 0 < demands t ->
  (forall v, In v (demand_positions t) -> descends e v = true) -> descends e (centroid t) = true.
Proof.
  intros Hsome Hall. destruct (centroid_above_a_demand t Hsome) as (v & Hv%Hall & Hbelow).
  destruct (descends_total _ _ _ Hv Hbelow) as [|Habove]; [assumption|].
  assert (Hfull : forall c, descends c e = true -> demands (keep (true, c) t) = demands t).
  { intros c Hc. rewrite keep_subtree, demands_only, <- demand_positions_length.
    apply count_all. eauto using descends_trans. }
  destruct (lemma_4_4_centroid t Hsome) as (_ & Hleft & Hright).
  generalize (Hfull (extend (centroid t) 2)), (Hfull (extend (centroid t) 3)).
  destruct (three_sides (centroid t) e) as [<-| | |]; [auto using descends_refl|easy|lia..].
Qed.

Theorem centroid_in_component t c R : let B := only (component c R) t in
  0 < demands B -> component c R (centroid B) = true.
Proof.
  intros B Hsome.
  assert (Hown : forall v, In v (demand_positions B) -> descends c v = true /\ clear_of R v = true).
  { intros v. unfold B. rewrite positions_only by easy. now intros [_ Hv%andb_prop]%filter_In. }
  apply andb_true_intro. split; [apply centroid_below; [assumption|apply Hown]|].
  destruct (centroid_above_a_demand B Hsome) as (v & [_ Hclear]%Hown & Hbelow).
  rewrite clear_of_true in *. intros d Hd. apply not_true_is_false. intros Habove.
  specialize (Hclear d Hd). now rewrite (descends_trans d _ v Habove Hbelow) in Hclear.
Qed.

(** * The branches *)

Local Open Scope positive_scope.

(** The branch above the hub has the name 1, and those of its children have the names 2 and 3. *)
Definition branch_names : list positive := [1; 2; 3].

Definition label (hub v : vertex) : positive :=
  if descends (extend hub 2) v then 2 else if descends (extend hub 3) v then 3 else 1.

Definition side_named (hub : vertex) (name : positive) : side :=
  match name with 1 => (false, hub) | _ => (true, extend hub name) end.

Lemma label_is_a_name hub v : In (label hub v) branch_names.
Proof. unfold label. destruct (three_sides hub v); simpl; auto. Qed.

Lemma branch_is_side hub name v :
  In name branch_names -> branch hub (label hub) name v = on_side (side_named hub name) v.
Proof.
  intros [<-|[<-|[<-|[]]]]; unfold branch, label, on_side; simpl;
    destruct (three_sides hub v), (Pos.eqb_spec v hub); easy.
Qed.

(** * No edge and no rejected closure lies in two branches *)

Definition is_turn (i : positive) : Prop := i = 2 \/ i = 3.

Lemma one_parent i j c : is_turn i -> is_turn j -> forall u, extend c i = extend u j -> c = u.
Proof.
  intros Hi Hj. induction c as [c IH|c IH|]; intros [u|u|]; simpl; try easy.
  1, 3: now intros [= <-%IH].
  1, 2: destruct c, Hi, Hj; now subst.
  all: destruct u, Hi, Hj; now subst.
Qed.

Lemma link_in_one_branch t hub u v len :
  In (u, v, len) (links t) -> u <> hub -> label hub u = label hub v.
Proof.
  intros Hlink Hu.
  assert (Hsame : forall i, is_turn i -> descends (extend hub i) u = descends (extend hub i) v).
  { intros i Hi. destruct (bool_dec (descends (extend hub i) u) (descends (extend hub i) v))
      as [|Hleaves]; [assumption|].
    apply (leaving_link t _ u v len Hlink) in Hleaves as [_ [Hchild|Hchild]];
      apply one_parent in Hchild; unfold is_turn; auto; congruence. }
  unfold label. rewrite !Hsame; unfold is_turn; auto.
Qed.

Lemma subtree_in_one_branch hub : forall d v,
  descends d hub = false -> descends d v = true -> label hub v = label hub d.
Proof. induction hub as [hub IH|hub IH|]; intros [d|d|] [v|v|]; try easy; exact (IH d v). Qed.

Theorem sides_are_branches t R hub :
  clear_of R hub = true -> branching (inst t) (candidates R) hub (label hub).
Proof.
  rewrite clear_of_true. intros Hclear. split.
  - intros u v len [Hlink|Hlink] Hu Hv; [|symmetry]; now apply (link_in_one_branch t _ _ _ len).
  - intros C v (d & earlier & -> & Hd)%in_candidates. apply subtree_in_one_branch. auto.
Qed.
