(** The algorithm at work: one round of each kind, on the path of erratum 1. No proof rests on this
    file. It shows the candidates, and that each way of pruning is reached. *)

From Coq Require Import List ZArith QArith.
From KCenter Require Import Spec Path17 ShapeFacts ShapeOf Surgery Passes Algorithm.
Import ListNotations.
Local Open Scope Z_scope.

(** The shape on which the first round is played. *)
Definition binary (G : instance) : shape :=
  match squeeze (shape_of G) with Some (_, t) => t | None => Tip Blank end.

(** The demands of a shape. The path is rooted at 0, so the depth of a demand is its number. *)
Definition numbers (t : shape) : list Z := map Qnum (depths t 0 []).

(** The demands of [t] that [s] lacks. *)
Definition lost (t s : shape) : list Z :=
  filter (fun n => negb (existsb (Z.eqb n) (numbers s))) (numbers t).

(** Cut off the candidates one after another, and give each with its exit. *)
Fixpoint cut_at (exits : list vertex) (t : shape) : list (shape * vertex) :=
  match exits with
  | [] => []
  | c :: later => (keep (true, c) t, c) :: cut_at later (keep (false, c) t)
  end.

Definition candidates_of (t : shape) (p : nat) := cut_at (candidate_exits t p) t.

(** C_j and its exit. *)
Definition C (t : shape) (p j : nat) : shape * vertex :=
  nth (pred j) (candidates_of t p) (Tip Blank, xH).

(** With n = 17 and k = 2, each candidate has m = 4 demands. *)
Example four_candidates :
  map (fun x => numbers (fst x)) (candidates_of (binary path17) 2) =
  [[13; 14; 15; 16]; [9; 10; 11; 12]; [5; 6; 7; 8]; [1; 2; 3; 4]].
Proof. now vm_compute. Qed.

(** C_1 is type-b, and each of its two pairs loses a demand. The printed algorithm prunes 16. *)
Example type_b_round :
  let t := binary path17 in
  let s := prune_pairs t 2 (fst (C t 2 1)) (snd (C t 2 1)) in
  play_round (solve 2) t 2 = Pruned s /\ lost t s = [13; 15].
Proof. now vm_compute. Qed.

(** With weight 20 on 13 and 16, C_1 is rejected and ties up a center. C_2 is the last component. *)
Example last_round :
  let t := binary (path (fun n => match n with 13%nat | 16%nat => 20 | _ => 1 end)%Q []) in
  let ending := prune_last (solve 2) t 2 [snd (C t 2 1)] (fst (C t 2 2)) in
  play_round (solve 2) t 2 = ending /\
  match ending with Pruned s => lost t s = [10] | Found _ => False end.
Proof. now vm_compute. Qed.

(** With an old center on 15 and one new center, C_1 is type-a. *)
Example type_a_round :
  let t := binary (path lopsided [At (v 15)]) in
  let s := prune_all t (fst (C t 1 1)) in
  play_round (solve 1) t 1 = Pruned s /\ lost t s = [13; 14; 15; 16].
Proof. now vm_compute. Qed.
