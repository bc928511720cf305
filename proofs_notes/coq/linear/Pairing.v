(** The pairs of Algorithm 3 (Lemma 4.5). This file has only definitions, and they speak only of a
    list of entries. Settled.v and Progress.v have the theorems. *)

From Coq Require Import List QArith Bool.
From KCenter Require Import Passes Selection.
Import ListNotations.

(** * The order of Lemma 4.3, at the radius [r] *)

Definition active_at (r : Q) (x : entry) : bool :=
  match snd x with Some cap => Qle_bool r cap | None => true end.

Definition slack_at (r : Q) (x : entry) : Q := let '(w, d, _) := x in r / w - d.

Definition no_later_at (r : Q) (a b : entry) : bool :=
  negb (active_at r b) || active_at r a && Qle_bool (slack_at r a) (slack_at r b).

(** * The radii at which the order of a pair can turn *)

Definition cap_of (x : entry) : list Q := match snd x with Some cap => [cap] | None => [] end.

Definition crossing_of (a b : entry) : list Q :=
  let '(wa, da, _) := a in
  let '(wb, db, _) := b in
  if Qle_bool wa wb && Qle_bool wb wa then [] else [Qred (wa * wb * (db - da) / (wa - wb))].

Definition turning_radii (a b : entry) : list Q := cap_of a ++ cap_of b ++ crossing_of a b.

(** The first entry is paired with the second, the third with the fourth, and so on. *)
Fixpoint all_turning_radii (entries : list entry) : list Q :=
  match entries with
  | a :: b :: others => turning_radii a b ++ all_turning_radii others
  | _ => []
  end.

(** * Three tests *)

(** It is known that low < r* <= high, where [None] is infinite. A test that meets r* itself needs
    no case of its own: an order that holds just below r* holds at r* too. *)
Definition bracket : Type := Q * option Q.

Definition within (known : bracket) (r : Q) : bool :=
  negb (Qle_bool r (fst known)) &&
  match snd known with Some high => negb (Qle_bool high r) | None => true end.

Definition probe (known : bracket) : Q :=
  match snd known with Some high => (fst known + high) / 2 | None => fst known + 1 end.

(** [suffices r] tells whether r* <= r. Ask it about the median of the radii that are within. *)
Definition narrow (suffices : Q -> bool) (radii : list Q) (known : bracket) : bracket :=
  match filter (within known) radii with
  | [] => known
  | undecided =>
      let r := median undecided in if suffices r then (fst known, Some r) else (r, snd known)
  end.

(** One flag for each entry, which is true for the later member of a settled pair. *)
Fixpoint later_members (known : bracket) (entries : list entry) : list bool :=
  match entries with
  | a :: b :: others =>
      let settled := negb (existsb (within known) (turning_radii a b)) in
      let b_is_later := no_later_at (probe known) a b in
      (settled && negb b_is_later) :: (settled && b_is_later) :: later_members known others
  | [_] => [false]
  | [] => []
  end.

Definition pair_off (suffices : Q -> bool) (entries : list entry) : list bool :=
  let test := narrow suffices (all_turning_radii entries) in
  later_members (test (test (test (0, None)))) entries.
