(** The distance between two vertices of a tree, as a function, and the laws that it obeys.
    Distance.v shows that it is the length of the specification's shortest walk. *)

From Coq Require Import List QArith Lqa.
From KCenter Require Import Spec.
Import ListNotations.

(** The first edge holds a leaf [v]. A path from the leaf to any other vertex begins with that
    edge, and no other path uses it. *)
Fixpoint dist (es : list edge) (a b : vertex) : Q :=
  match es with
  | [] => 0
  | (u, v, len) :: rest =>
      if Pos.eq_dec a v then (if Pos.eq_dec b v then 0 else len + dist rest u b)
      else if Pos.eq_dec b v then len + dist rest a u else dist rest a b
  end.

(** Ask of each vertex in the goal whether it is the leaf. *)
Local Ltac leaf_or_not :=
  simpl; repeat match goal with |- context [Pos.eq_dec ?a ?v] => destruct (Pos.eq_dec a v) end.

Lemma dist_self es a : dist es a a == 0.
Proof. induction es as [|[[u v] len] es IH]; leaf_or_not; lra. Qed.

Lemma dist_sym es : forall a b, dist es a b == dist es b a.
Proof.
  induction es as [|[[u v] len] es IH]; intros a b; leaf_or_not; try rewrite IH; reflexivity.
Qed.

Lemma dist_nonneg vs es : tree vs es -> forall a b, 0 <= dist es a b.
Proof.
  induction 1 as [|vs es u v len _ IH _ _ Hlen]; intros a b; [simpl; lra|].
  pose proof (IH u b). pose proof (IH a u). pose proof (IH a b). leaf_or_not; lra.
Qed.

Lemma dist_triangle vs es : tree vs es -> forall a b c, dist es a c <= dist es a b + dist es b c.
Proof.
  induction 1 as [|vs es u v len Htree IH _ _ Hlen]; intros a b c; [simpl; lra|].
  pose proof (IH u b c). pose proof (IH a u c). pose proof (IH a b u). pose proof (IH a b c).
  pose proof (dist_nonneg _ _ Htree u b). pose proof (dist_nonneg _ _ Htree b u).
  leaf_or_not; lra.
Qed.

(** What sets trees apart from other metrics: of the three ways to pair four vertices off, none
    is longer than both others. Moving one vertex from [u] to the leaf lengthens all three
    equally. If two are at the leaf, the claim is the triangle inequality. *)
Lemma four_points vs es : tree vs es -> forall a b c d,
  dist es a b + dist es c d <= dist es a c + dist es b d \/
  dist es a b + dist es c d <= dist es a d + dist es b c.
Proof.
  induction 1 as [|vs es u v len _ IH _ _ Hlen]; intros a b c d; [simpl; lra|].
  set (up x := if Pos.eq_dec x v then u else x).
  pose proof (dist_self es u) as Hself.
  generalize (IH (up a) (up b) (up c) (up d)), (dist_sym es (up b) (up c)).
  generalize (dist_sym es (up a) (up c)), (dist_sym es (up b) (up d)).
  unfold up. leaf_or_not; lra.
Qed.

(** * Edges *)

Lemma edge_ends vs es a b m : tree vs es -> In (a, b, m) es -> In a vs /\ In b vs /\ 0 <= m.
Proof.
  induction 1 as [|vs es u v len _ IH Hu _ Hlen]; [easy|].
  intros [[= <- <- <-]|Hedge%IH]; simpl; tauto.
Qed.

(** Every vertex [z] lies behind one end of an edge or behind the other. *)
Lemma edge_sides vs es a b m : tree vs es -> In (a, b, m) es ->
  dist es a b == m /\ forall z, dist es a z == m + dist es b z \/ dist es b z == m + dist es a z.
Proof.
  induction 1 as [|vs es u v len Htree IH Hu Hv _]; [easy|]. intros [[= <- <- <-]|Hedge].
  - assert (u <> v) by congruence. pose proof (dist_self es u).
    split; [|intros z]; leaf_or_not; try congruence; lra.
  - destruct (edge_ends _ _ _ _ _ Htree Hedge) as (Ha & Hb & _).
    destruct (IH Hedge) as [Hlength Hsides].
    split; [|intros z; pose proof (Hsides u); pose proof (Hsides z)];
      leaf_or_not; try congruence; lra.
Qed.

(** * Paths *)

(** The distance is the length of a chain of edges. So whatever holds at [a] for the length 0,
    and passes over every edge in both directions, holds at [b] for the length [dist es a b]. *)
Lemma along_the_path vs es (P : vertex -> Q -> Prop) :
  tree vs es ->
  (forall v d d', d == d' -> P v d -> P v d') ->
  (forall u v m d, In (u, v, m) es \/ In (v, u, m) es -> P u d -> P v (d + m)) ->
  forall a b d, In a vs -> In b vs -> P a d -> P b (d + dist es a b).
Proof.
  intros Htree Hequal. induction Htree as [v|vs es u v len _ IH Hu Hv _]; intros Hedge a b d.
  - intros [<-|[]] [<-|[]]. apply Hequal. simpl. lra.
  - specialize (IH ltac:(intros x y m e Hxy; apply Hedge; simpl; tauto)).
    intros [<-|Ha] [<-|Hb] HP; leaf_or_not; try congruence.
    + revert HP. apply Hequal. lra.
    + apply Hequal with (d + len + dist es u b); [lra|].
      apply IH; auto. apply Hedge with v; simpl; auto.
    + apply Hequal with (d + dist es a u + len); [lra|]. apply Hedge with u; simpl; auto.
    + auto.
Qed.

Lemma tree_NoDup vs es : tree vs es -> NoDup vs.
Proof. induction 1; repeat constructor; auto. Qed.
