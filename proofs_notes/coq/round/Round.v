(** One round of the repaired algorithm, as pages 3 and 4 of the notes describe it. This file has
    only definitions. KeepsRadius.v has the theorem about them.

    A round is a relation, so it covers every way of making the choices that the notes leave open,
    those of linear/Algorithm.v and those of the Python alike.
    Where the algorithm makes a recursive call and compares the result with r*, the relation
    speaks of the specification's optimal radius of that subproblem. *)

From Coq Require Import List QArith Bool.
From KCenter Require Import Spec Lists TreeMetric Certificate.
Import ListNotations.

(** * Sets of vertices *)

Definition region := vertex -> bool.

Definition everywhere : region := fun _ => true.
Definition among (vs : list vertex) : region := fun v => existsb (Pos.eqb v) vs.
Definition outside (H : region) : region := fun v => negb (H v).
Definition without (H H' : region) : region := fun v => H v && negb (H' v).

(** A candidate C_j: the vertices that it owns, its closure and its exit. [sample] is any vertex
    of the closure, by which we tell where the closure lies. *)
Record candidate := { own : region; closure : region; exit : vertex; sample : vertex }.

(** The closure of [C] lies inside [H] or is disjoint from it. *)
Definition respects (H : region) (C : candidate) : Prop :=
  forall v, closure C v = true -> H v = H (sample C).

Section Round.
(** The instance, the number of new centers, and the optimal radius r*. *)
Variables (G : instance) (p : nat) (r : Q).

(** The vertices that have an old center. *)
Definition old_centers : list vertex :=
  flat_map (fun x => match x with At v => [v] | On _ _ _ _ => [] end) (existing G).

(** Every edge between [H] and the rest has an end at [e]. So every path does pass through [e]. *)
Definition gate (H : region) (e : vertex) : Prop :=
  forall u v len, joined G u v len -> H u <> H v -> u = e \/ v = e.

(** * What Lemma 3.1 says of the candidates, apart from their sizes and number *)

Definition well_cut (C : candidate) : Prop :=
  gate (closure C) (exit C) /\ closure C (sample C) = true /\
  forall v, own C v = true -> closure C v = true.

Definition precedes (C later : candidate) : Prop :=
  respects (closure later) C /\ closure C (exit later) = false /\
  forall v, own later v = true -> closure C v = false.

(** Candidates are listed with the latest first. *)
Fixpoint candidate_sequence (R : list candidate) : Prop :=
  match R with
  | [] => True
  | C :: earlier =>
      well_cut C /\ (forall C', In C' earlier -> precedes C' C) /\ candidate_sequence earlier
  end.

(** * Subproblems *)

(** The same tree, with the weights outside [H] set to 0, and other existing centers. *)
Definition restrict (H : region) (centers : list point) : instance :=
  {| weights := map (fun '(v, w) => (v, if H v then w else 0)) (weights G);
     edges := edges G; existing := centers; allowed := allowed G |}.

Definition prune (P : list vertex) : instance := restrict (outside (among P)) (existing G).

(** The demands and old centers of [H], with further old centers on the vertices [fixed]. *)
Definition subproblem (H : region) (fixed : list vertex) : instance :=
  restrict H (map At (fixed ++ filter H old_centers)).

(** How the optimal radius of a subproblem with q new centers compares with r*. *)
Definition above (sub : instance) (q : nat) : Prop := exists r', optimal sub q r' /\ r < r'.
Definition below (sub : instance) (q : nat) : Prop := exists r', optimal sub q r' /\ r' < r.

(** * Algorithm 2. [R] lists the rejected candidates, the latest first. *)

Definition has_old_center (C : candidate) : bool := existsb (own C) old_centers.

(** How many centers the candidates of [R] tie up in [H]. *)
Definition tied_up (H : region) (R : list candidate) : nat :=
  count (fun C => negb (has_old_center C) && H (sample C)) R.

(** The subproblem whose radius is r_j, and its number p_j of new centers. *)
Definition closure_problem (C : candidate) : instance := subproblem (closure C) [].
Definition allotted (C : candidate) (R : list candidate) : nat := tied_up (closure C) (C :: R).

Definition is_last (C : candidate) (R : list candidate) : Prop :=
  has_old_center C = false /\ S (tied_up everywhere R) = p.

Fixpoint all_rejected (R : list candidate) : Prop :=
  match R with
  | [] => True
  | C :: earlier =>
      all_rejected earlier /\ ~ is_last C earlier /\ above (closure_problem C) (allotted C earlier)
  end.

(** * The direction (Lemma 4.4) *)

Section Branches.
(** [label] gives each vertex but the hub [c] the name of its branch. *)
Variables (R : list candidate) (c : vertex) (label : vertex -> positive).

Definition branch (name : positive) : region :=
  fun v => negb (Pos.eqb v c) && Pos.eqb (label v) name.

(** No component of T - c is split between branches, and no rejected closure. *)
Definition branching : Prop :=
  (forall u v len, joined G u v len -> u <> c -> v <> c -> label u = label v) /\
  forall C v, In C R -> closure C v = true -> label v = label (sample C).

(** Compare r_D with r*, by [above] or [below]. *)
Definition branch_is (compared : instance -> nat -> Prop) (name : positive) : Prop :=
  compared (subproblem (branch name) [c]) (tied_up (branch name) R).

Definition direction (toward : positive) : Prop :=
  branch_is above toward /\
  forall v, In v (vertices G) -> label v <> toward -> branch_is below (label v).

End Branches.

(** * Algorithm 3 *)

(** [dist] is the length of the shortest walk: see Distance.v. *)
Definition slack (e v : vertex) : Q := r / weight G v - dist (edges G) v e.

(** The order of Lemma 4.3: by slack at [e], with the inactive vertices last. *)
Definition no_later (e a b : vertex) : Prop :=
  active G Open r b -> active G Open r a /\ slack e a <= slack e b.

(** Each vertex of [P] is in V_rest, and comes no earlier than one of V_rest that stays. *)
Definition dominated (rest : region) (e : vertex) (P : list vertex) : Prop :=
  forall b, In b P -> rest b = true /\ exists a, rest a = true /\ ~ In a P /\ no_later e a b.

(** Having rejected [R] and come to [B], and having met no tie, the round may prune [P]. *)
Inductive may_prune (B : candidate) (R : list candidate) (P : list vertex) : Prop :=
| type_a :
    has_old_center B = true -> below (closure_problem B) (allotted B R) ->
    (forall v, In v P -> own B v = true) ->
    may_prune B R P
| type_b :
    has_old_center B = false -> ~ is_last B R -> below (closure_problem B) (allotted B R) ->
    dominated (own B) (exit B) P ->
    may_prune B R P
| last_component c label toward :
    is_last B R -> In c (vertices G) -> own B c = true \/ c = exit B ->
    branching R c label -> direction R c label toward ->
    dominated (without (own B) (branch c label toward)) c P ->
    may_prune B R P.

End Round.
