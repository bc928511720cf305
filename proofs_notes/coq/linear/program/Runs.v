(** The theorems of Main.v are not vacuous: here the program runs on the path of erratum 1, with
    two new centers. The printed algorithm gives 100/21 there. FirstRounds.v shows that this run
    plays a round, and does not go straight to a base case. *)
From Coq Require Import QArith.
From KCenter Require Import Path17 Main.

Example path17_radius : eval (program val (shape_of path17) 2%nat) = 24 # 5.
Proof. vm_compute. reflexivity. Qed.

(** The path meets the conditions of [solve_optimal], which so confirms the radius that Path17.v
    proves by a certificate. *)
Example path17_optimal : optimal path17 2 (24 # 5).
Proof.
  rewrite <- path17_radius. apply solve_optimal; [apply erratum_1_true_radius|easy|simpl; auto].
Qed.

Example path17_steps : N.of_nat (cost (program val (shape_of path17) 2%nat)) = 44402%N.
Proof. vm_compute. reflexivity. Qed.
