(** The path of erratum 1, docs/examples/path17.json, and its two radii. *)

From Coq Require Import List NArith QArith.
From KCenter Require Import Spec Checker Round.
Import ListNotations.

(** The vertex that the notes call n. Coq's vertices begin at 1. *)
Definition v (n : nat) : vertex := Pos.of_succ_nat n.

(** The path 0, 1, ..., 16 with edges of length 1, listed from its far end as [tree] asks. *)
Definition path (w : nat -> Q) (centers : list point) : instance := {|
  weights := map (fun n => (v n, w n)) (rev (seq 0 17));
  edges := map (fun n => (v n, v (S n), 1)) (rev (seq 0 16));
  existing := centers;
  allowed := Anywhere |}.

Definition lopsided (n : nat) : Q := match n with 15%nat => 20 | 16%nat => 4 | _ => 1 end.

Definition path17 : instance := path lopsided [].

(** The point [t] from the vertex n towards n + 1. *)
Definition past (n : nat) (t : Q) : point := On (v n) (v (S n)) 1 t.

(** Prove an instance valid and a radius optimal, by running the checker on a certificate. *)
Lemma certified G k r centers (witness : list nat) :
  check_solution G (N.of_nat k) r centers (map v witness) = true -> valid G /\ optimal G k r.
Proof. intros Hcheck%solution_sound. rewrite Nnat.Nat2N.id in Hcheck. tauto. Qed.

Theorem erratum_1_true_radius : valid path17 /\ optimal path17 2 (24 # 5).
Proof. now apply (certified _ _ _ [past 4 (1 # 5); past 14 (4 # 5)] [0; 10; 16]%nat). Qed.

(** The printed algorithm prunes the vertex 16. *)
Theorem erratum_1_printed_radius :
  valid (prune path17 [v 16]) /\ optimal (prune path17 [v 16]) 2 (100 # 21).
Proof. now apply (certified _ _ _ [past 4 (16 # 21); past 14 (16 # 21)] [0; 10; 15]%nat). Qed.

Corollary erratum_1 : ~ optimal (prune path17 [v 16]) 2 (24 # 5).
Proof.
  intros [_ Hleast]. destruct erratum_1_printed_radius as (_ & [centers Hcenters] & _).
  now apply (Hleast _ _ Hcenters).
Qed.
