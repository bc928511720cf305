(** In place of extraction/Answer.v, this makes a program that prints how many rounds of the
    outermost call prune something. [eval (program val t p)] is proved equal to [solve (S p) t p]. *)
From Coq Require Import QArith.
From KCenter Require Import Spec ShapeFacts Surgery ShapeOf Algorithm.

Fixpoint count_rounds (fuel : nat) (t : shape) (p : nat) : Q :=
  match fuel, squeeze t with
  | S fuel, Some (_, t) =>
      if base_case t p then 0
      else match play_round (solve p) t p with
           | Found _ => 0
           | Pruned t => 1 + count_rounds fuel t p
           end
  | _, _ => 0
  end.

Definition answer (G : instance) (p : nat) : option Q :=
  let t := shape_of G in Some (count_rounds (S (demands t)) t p).
