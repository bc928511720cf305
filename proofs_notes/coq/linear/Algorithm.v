(** The paper's algorithm, as repaired in the notes, on shapes. This file has only definitions.
    Correct.v proves that [solve] gives the optimal radius, and Progress.v that a round prunes
    its share of the demands. *)

From Coq Require Import List QArith Bool.
From KCenter Require Import Spec Lists Certificate ShapeFacts Surgery Sweep Base Passes Pairing.
Import ListNotations.

(** A round either meets r*, or returns the tree with some demands blanked. *)
Definition outcome : Type := Q + shape.
Notation Found := inl (only parsing).
Notation Pruned := inr (only parsing).

(** The three-way test of Lemma 2.4: whether r* <= r, and whether r* < r. *)
Definition suffices (t : shape) (p : nat) (r : Q) : bool := (needed Closed r t <=? p)%nat.
Definition exceeds (t : shape) (p : nat) (r : Q) : bool := (needed Open r t <=? p)%nat.

Section Round.
(** [recurse] solves subproblems, which have fewer than [p] new centers. *)
Variables (recurse : shape -> nat -> Q) (t : shape) (p : nat).

(** * Algorithm 3. A part of [t] is given as a copy of [t] in which all else is blank. *)

(** Lemma 4.2: all demands of a type-a component are pruned. *)
Definition prune_all (part : shape) : shape :=
  fst (erase_flagged part t (map (fun _ => true) (weights_of part []))).

(** Lemma 4.5: pair the demands of V_rest, and prune the later member of each settled pair. *)
Definition prune_pairs (rest : shape) (gate : vertex) : shape :=
  fst (erase_flagged rest t (pair_off (suffices t p) (survey rest gate (center_positions t)))).

(** * The direction (Lemma 4.4). [tied] lists the exits of the rejected candidates that have no
    old center. Each of them ties up one new center. *)

Definition branches (hub : vertex) : list side :=
  [(false, hub); (true, extend hub 2); (true, extend hub 3)].

(** r_D, the radius of the branch [D] with an old center on the hub. *)
Definition branch_radius (tied : list vertex) (hub : vertex) (D : side) : Q :=
  recurse (anchor hub (keep D t)) (count (on_side D) tied).

(** Go through the branches. V_rest is what the component has outside the one that exceeds r*. *)
Fixpoint find_direction tied (component : shape) hub (Ds : list side) (rest : shape) : outcome :=
  match Ds with
  | [] => Pruned (prune_pairs rest hub)
  | D :: Ds =>
      let r := branch_radius tied hub D in
      if negb (suffices t p r) then find_direction tied component hub Ds rest
      else if exceeds t p r then find_direction tied component hub Ds (keep (opposite D) component)
      else Found r
  end.

Definition prune_last (tied : list vertex) (component : shape) : outcome :=
  let hub := centroid component in find_direction tied component hub (branches hub) component.

(** * Algorithm 2 (Theorem 3.3) *)

(** r_j, the radius of the closure with the exit [c]. *)
Definition closure_radius (tied : list vertex) (c : vertex) : Q :=
  recurse (keep (true, c) t) (count (on_side (true, c)) tied).

(** Go through the exits of the candidates. [unrejected] is [t] without the rejected closures.
    By Theorem 3.3 the list does not run out. *)
Fixpoint find_component (exits tied : list vertex) (unrejected : shape) : outcome :=
  match exits with
  | [] => Found 0
  | c :: exits =>
      let component := keep (true, c) unrejected in
      let has_old := (0 <? centers component)%nat in
      if negb has_old && (S (length tied) =? p)%nat then prune_last tied component
      else
        let tied := if has_old then tied else c :: tied in
        let r := closure_radius tied c in
        if negb (suffices t p r)
        then Pruned (if has_old then prune_all component else prune_pairs component c)
        else if exceeds t p r then find_component exits tied (keep (false, c) unrejected)
        else Found r
  end.

(** The candidates have m = n / 2k demands or more each (Lemma 3.1). *)
Definition candidate_exits : list vertex := snd (cuts (demands t / (2 * (p + centers t))) t).

Definition play_round : outcome := find_component candidate_exits [] t.

End Round.

(** * Algorithm 4 *)

(** With no new center, r* is the largest cap. *)
Definition largest_cap (t : shape) : Q :=
  highest (flat_map cap_of (survey t xH (center_positions t))).

(** The cases that need no round. *)
Definition base_case (t : shape) (p : nat) : option Q :=
  if (p =? 0)%nat then Some (largest_cap t)
  else if suffices t p 0 then Some 0
  else if (demands t <? 6 * (p + centers t))%nat then Some (few_demands t p)
  else None.

(** Each round begins with the surgery of Lemma 4.1. It prunes at least one demand, so more [fuel]
    than demands is enough. *)
Fixpoint rounds (recurse : shape -> nat -> Q) (fuel : nat) (t : shape) (p : nat) : Q :=
  match fuel, squeeze t with
  | S fuel, Some (_, t) =>
      match base_case t p with
      | Some r => r
      | None =>
          match play_round recurse t p with
          | Found r => r
          | Pruned t => rounds recurse fuel t p
          end
      end
  | _, _ => 0
  end.

(** A subproblem has fewer new centers, so more [levels] of recursion than [p] are enough. *)
Fixpoint solve (levels : nat) (t : shape) (p : nat) : Q :=
  match levels with
  | O => 0
  | S levels => rounds (solve levels) (S (demands t)) t p
  end.
