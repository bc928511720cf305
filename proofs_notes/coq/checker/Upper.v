(** The first half of Theorem 2.5: the centers achieve the radius.
    One sweep carries distances outwards from the centers. Every number that it writes down is
    the length of a walk, and that is all that soundness needs: it need not be the shortest. *)
From Coq Require Import List NArith QArith Bool FMapPositive Lia Lqa.
From KCenter Require Import Spec Tools Validity.

(** * The test *)

Definition offer v d (m : table Q) :=
  match get v m with Some known => if known <=? d then m else put v d m | None => put v d m end.

Definition start m p :=
  match p with At v => offer v 0 m | On u v len t => offer u t (offer v (len - t) m) end.

Definition relax u v len (m : table Q) :=
  match get u m with Some d => offer v (add d len) m | None => m end.

Definition distances G centers :=
  sweep G relax (fold_left start centers (fold_left start (existing G) nothing)).

Definition is_served (m : table Q) r '(v, w) :=
  if w <=? 0 then true else match get v m with Some d => w * d <=? r | None => false end.

Definition check_centers G ix (k : N) r centers :=
  (0 <=? r) && (count centers <=? k)%N && forallb (is_site G ix) centers &&
  forallb (is_served (distances G centers) r) (weights G).

(** * Its soundness *)

Section Soundness.
Variables (G : instance) (centers : list point).

(** Some center, new or existing, has a walk of length d to v. *)
Definition reached v d := exists c d', In c (centers ++ existing G) /\ walk G c v d' /\ d' == d.

Lemma offer_reached v d m : reached v d -> every reached m -> every reached (offer v d m).
Proof. intros. unfold offer. destruct (get v m); [destruct at_most|]; auto using every_put. Qed.

Lemma start_reached m p :
  In p (centers ++ existing G) -> every reached m -> every reached (start m p).
Proof.
  intros center before.
  assert (forall v d, walk G p v d -> reached v d) by (intros v d ?; now exists p, d).
  destruct p; simpl; auto using offer_reached, stay, back, forth.
Qed.

Lemma relax_reached u v len m :
  joined G u v len -> every reached m -> every reached (relax u v len m).
Proof.
  intros edge before. unfold relax. destruct (get u m) as [d|] eqn:found; [|assumption].
  apply offer_reached; [|assumption]. destruct (before _ _ found) as (c & d' & ? & ? & ?).
  exists c, (d' + len). rewrite add_spec. repeat split; [assumption|now apply step with u|lra].
Qed.

Lemma distances_reached : every reached (distances G centers).
Proof.
  unfold distances. apply sweep_keeps; [apply relax_reached|].
  do 2 (apply fold_keeps; [auto using start_reached, in_or_app|]). apply every_nothing.
Qed.

Theorem check_centers_sound k r :
  check_centers G (index_of G) k r centers = true -> achieves G (N.to_nat k) r centers.
Proof.
  intros [? served]%andb_true_iff. passed. split; [assumption|]. split; [|split].
  - rewrite <- count_spec. lia.
  - auto using is_site_sound.
  - intros v w test%served positive. unfold is_served in test.
    destruct (at_most_spec w 0); [lra|]. destruct (get v _) as [d|] eqn:found; [passed|easy].
    apply distances_reached in found as (c & d' & ? & ? & same).
    exists c, d'. repeat split; [assumption..|now rewrite same].
Qed.
End Soundness.
