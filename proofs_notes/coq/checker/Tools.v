(** What the checker computes with: sums of rationals, finite maps, and sweeps over a tree.
    Lists are consumed by tail calls, so that the extracted program needs no deep stack. *)
From Coq Require Import List NArith ZArith QArith Bool FMapPositive Lia.
From KCenter Require Import Spec.

(** * Rationals *)

(** Numbers along a path mostly have one denominator, and then need not be cross-multiplied. *)
Definition at_most (a b : Q) :=
  if (Qden a =? Qden b)%positive then (Qnum a <=? Qnum b)%Z else Qle_bool a b.
Infix "<=?" := at_most : Q_scope.

Lemma at_most_spec a b : reflect (a <= b) (a <=? b).
Proof.
  apply iff_reflect. unfold at_most. destruct (Pos.eqb_spec (Qden a) (Qden b)) as [same|_].
  - unfold Qle. rewrite same, Z.leb_le. symmetry. now apply Z.mul_le_mono_pos_r.
  - symmetry. apply Qle_bool_iff.
Qed.

Lemma at_most_true a b : (a <=? b) = true <-> a <= b.
Proof. symmetry. apply reflect_iff, at_most_spec. Qed.

(** a + b over the denominator of a, if that of b divides it. *)
Definition add_aligned (a b : Q) : option Q :=
  let (q, rest) := Z.div_eucl (Zpos (Qden a)) (Zpos (Qden b)) in
  if (rest =? 0)%Z then Some ((Qnum a + q * Qnum b) # Qden a) else None.

Lemma add_aligned_spec a b sum : add_aligned a b = Some sum -> sum == a + b.
Proof.
  unfold add_aligned.
  assert (division := Z.div_eucl_eq (Zpos (Qden a)) (Zpos (Qden b)) ltac:(easy)).
  destruct Z.div_eucl as [q rest]. destruct (Z.eqb_spec rest 0) as [->|_]; [|easy].
  intros [= <-]. unfold Qeq, Qplus. cbn [Qnum Qden]. rewrite Pos2Z.inj_mul, division. ring.
Qed.

(** The library's sum multiplies the denominators, so that they would grow at every edge of a
    path. This one takes their least common multiple, which is mostly the first of them. *)
Definition add (a b : Q) : Q :=
  match add_aligned a b with
  | Some sum => sum
  | None =>
      let m := Z.to_pos (Zpos (Qden b) / Z.gcd (Zpos (Qden a) mod Zpos (Qden b)) (Zpos (Qden b))) in
      let widened := (Zpos m * Qnum a) # (m * Qden a) in
      match add_aligned widened b with Some sum => sum | None => a + b end
  end.

Lemma add_spec a b : add a b == a + b.
Proof.
  unfold add. destruct (add_aligned a b) eqn:at_once; [now apply add_aligned_spec|].
  set (m := Z.to_pos _). destruct (add_aligned (_ # _) b) eqn:widened; [|reflexivity].
  apply add_aligned_spec in widened as ->. apply Qplus_inj_r.
  unfold Qeq. cbn [Qnum Qden]. rewrite Pos2Z.inj_mul. ring.
Qed.

(** Turn the tests that have passed into the facts that they test. *)
Ltac passed := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_true_iff in H; destruct H
  | H : negb _ = true |- _ => apply negb_true_iff in H
  | H : at_most _ _ = true |- _ => apply at_most_true in H
  | H : Pos.eqb _ _ = true |- _ => apply Pos.eqb_eq in H
  | H : Z.eqb _ _ = true |- _ => apply Z.eqb_eq in H
  | H : N.eqb _ _ = true |- _ => apply N.eqb_eq in H
  | H : N.leb _ _ = true |- _ => apply N.leb_le in H
  | H : forallb _ _ = true |- _ => rewrite forallb_forall in H
  end.

(** * Lists *)

Lemma fold_keeps {S A} (P : S -> Prop) (f : S -> A -> S) items :
  (forall s a, In a items -> P s -> P (f s a)) -> forall s, P s -> P (fold_left f items s).
Proof. induction items; simpl; auto. Qed.

Definition count {A} (items : list A) : N := fold_left (fun n _ => N.succ n) items 0%N.

Lemma count_spec {A} (items : list A) : N.to_nat (count items) = length items.
Proof.
  unfold count. induction items as [|a items IH] using rev_ind; [reflexivity|].
  rewrite fold_left_app, app_length. simpl. lia.
Qed.

(** * Maps from vertices *)

Notation table := PositiveMap.t.
Notation nothing := (PositiveMap.empty _).
Notation get := PositiveMap.find.
Notation put := PositiveMap.add.

Definition has {A} v (m : table A) := if get v m then true else false.

Lemma has_nothing {A} v : has v (nothing : table A) = false.
Proof. unfold has. now rewrite PositiveMap.gempty. Qed.

Lemma has_put {A} u v (a : A) m : has u (put v a m) = true <-> v = u \/ has u m = true.
Proof.
  unfold has. destruct (Pos.eq_dec v u) as [->|]; [rewrite PositiveMap.gss|rewrite PositiveMap.gso];
    intuition.
Qed.

Definition every {A} (P : vertex -> A -> Prop) (m : table A) :=
  forall v a, get v m = Some a -> P v a.

Lemma every_nothing {A} (P : vertex -> A -> Prop) : every P nothing.
Proof. intros v a. now rewrite PositiveMap.gempty. Qed.

Lemma every_put {A} (P : vertex -> A -> Prop) v a m : P v a -> every P m -> every P (put v a m).
Proof.
  intros new old u b. destruct (Pos.eq_dec u v) as [->|].
  - rewrite PositiveMap.gss. congruence.
  - rewrite PositiveMap.gso; auto.
Qed.

(** The items of a list, each filed under its key. *)
Definition filed {A} (key : A -> vertex) (items : list A) : table A :=
  fold_left (fun m a => put (key a) a m) items nothing.

Lemma filed_sound {A} (key : A -> vertex) items :
  every (fun v a => key a = v /\ In a items) (filed key items).
Proof. unfold filed. apply fold_keeps; auto using every_put, every_nothing. Qed.

Lemma has_filed {A} (key : A -> vertex) items v :
  has v (filed key items) = true -> In v (map key items).
Proof.
  unfold has. destruct (get v _) eqn:found; [intros _|easy].
  apply filed_sound in found as [<- ?]. now apply in_map.
Qed.

Fixpoint distinct (seen : table unit) (vs : list vertex) :=
  match vs with nil => true | v :: vs => negb (has v seen) && distinct (put v tt seen) vs end.

Lemma distinct_sound vs : forall seen,
  distinct seen vs = true -> NoDup vs /\ forall v, In v vs -> has v seen <> true.
Proof.
  induction vs as [|v vs IH]; simpl; intros seen test; [split; [constructor|easy]|].
  apply andb_true_iff in test as [fresh%negb_true_iff [no_repeat unseen]%IH].
  setoid_rewrite has_put in unseen. split.
  - constructor; [intros again%unseen; tauto|assumption].
  - intros u [<-|later%unseen]; [congruence|tauto].
Qed.

(** * Sweeps *)

(** Cross every edge towards the root, and then every edge away from it. The edges of a valid
    instance are listed leaves first, so the steps of any path are taken in their order. *)
Definition sweep {S} (G : instance) (cross : vertex -> vertex -> Q -> S -> S) (s : S) :=
  let s := fold_left (fun s '(u, v, len) => cross v u len s) (edges G) s in
  fold_left (fun s '(u, v, len) => cross u v len s) (rev' (edges G)) s.

Lemma sweep_keeps {S} (P : S -> Prop) G cross :
  (forall u v len s, joined G u v len -> P s -> P (cross u v len s)) ->
  forall s, P s -> P (sweep G cross s).
Proof.
  unfold sweep, joined, rev'. intros crossing s start. rewrite <- rev_alt.
  apply fold_keeps; [intros ? [[u v] len] ?%in_rev; auto|].
  apply fold_keeps; [intros ? [[u v] len] ?|]; auto.
Qed.
