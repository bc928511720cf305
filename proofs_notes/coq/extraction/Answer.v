(** What the extracted solver computes. It tests the hypotheses of [solve_optimal], so that a fault
    in the code that reads the input cannot slip an invalid instance past the theorem. *)
From Coq Require Import List QArith Lqa.
From KCenter Require Import Spec Validity Language Main.

Definition has_no_demand (G : instance) : bool :=
  forallb (fun '(_, w) => Qle_bool w 0) (weights G).

(** The optimal radius for [p] new centers, which may stand anywhere. It is [None] for an instance
    that is not valid, and for one that has a demand but no center. *)
Definition answer (G : instance) (p : nat) : option Q :=
  match allowed G, is_valid G (index_of G) with
  | Anywhere, true =>
      match (p + length (existing G))%nat with
      | S _ => Some (eval (program val (shape_of G) p))
      | O => if has_no_demand G then Some 0 else None
      end
  | _, _ => None
  end.

Lemma no_demand_no_radius G p : has_no_demand G = true -> optimal G p 0.
Proof.
  unfold has_no_demand. rewrite forallb_forall. intros Hweights. split; [|now intros r centers []].
  exists nil. repeat split; try easy; [apply Nat.le_0_l|].
  intros v w Hw%Hweights%Qle_bool_iff. lra.
Qed.

Theorem answer_is_optimal G p r : answer G p = Some r -> valid G /\ optimal G p r.
Proof.
  (* Hide the program at once, or the tactics would try to run it. *)
  unfold answer. generalize (solve_optimal G p).
  generalize (eval (program val (shape_of G) p)). intros radius Hoptimal.
  destruct (allowed G); [|discriminate..].
  destruct (is_valid G _) eqn:Hvalid; [apply is_valid_sound in Hvalid|discriminate].
  destruct (p + _)%nat; [destruct (has_no_demand G) eqn:Hnone; [|discriminate]|]; intros [= <-];
    auto using no_demand_no_radius, Nat.lt_0_succ.
Qed.
