(** The passes over a shape from which a round is built. This file has only definitions. Each takes
    time linear in the size of the shape, or k times that where it lists up to k positions.
    Regions.v, Cuts.v, Hub.v, Anchor.v and Survey.v say what they compute. *)

From Coq Require Import List QArith.
From KCenter Require Import Spec ShapeFacts.
Import ListNotations.

(** * Positions *)

(** The position [v] is [c], or lies below it. *)
Fixpoint descends (c v : vertex) : bool :=
  match c, v with
  | xH, _ => true
  | xO c, xO v => descends c v
  | xI c, xI v => descends c v
  | _, _ => false
  end.

(** The position that is reached by going to [c], and from there to [v]. So the children of [c]
    are [extend c 2] and [extend c 3]. *)
Fixpoint extend (c v : vertex) : vertex :=
  match c with xH => v | xO c => xO (extend c v) | xI c => xI (extend c v) end.
Arguments extend (c v)%positive.

(** The edge above a position [c] has two sides. [(true, c)] is the side of [c] and all below it,
    and [(false, c)] is the rest of the tree. *)
Definition side : Type := bool * vertex.

Definition on_side (D : side) (v : vertex) : bool :=
  if descends (snd D) v then fst D else negb (fst D).

Definition opposite (D : side) : side := (negb (fst D), snd D).

Fixpoint center_positions (t : shape) : list vertex :=
  match t with
  | Tip m => if is_center m then [xH] else []
  | Fork _ a _ b => map xO (center_positions a) ++ map xI (center_positions b)
  end.

(** * Algorithm 1 *)

(** Cut off the [gathered] demands at the root, if there are [m] of them. *)
Definition maybe_cut (m gathered : nat) (earlier : list vertex) : nat * list vertex :=
  if (m <=? gathered)%nat then (0%nat, earlier ++ [xH]) else (gathered, earlier).

(** How many demands are left over, and the exits of the candidates, children before parents. *)
Fixpoint cuts (m : nat) (t : shape) : nat * list vertex :=
  match t with
  | Tip x => maybe_cut m (Nat.b2n (is_demand x)) []
  | Fork _ a _ b =>
      let (left_a, cuts_a) := cuts m a in
      let (left_b, cuts_b) := cuts m b in
      maybe_cut m (left_a + left_b) (map xO cuts_a ++ map xI cuts_b)
  end.

(** The first position that has more than half of the demands at or below it. *)
Definition centroid (t : shape) : vertex := hd xH (snd (cuts (S (demands t / 2)) t)).

(** * Subproblems. Blanking a tip leaves all positions and distances as they are. *)

Fixpoint blank (t : shape) : shape :=
  match t with Tip _ => Tip Blank | Fork la a lb b => Fork la (blank a) lb (blank b) end.

Definition keep_if (kept : bool) (t : shape) : shape := if kept then t else blank t.

Fixpoint keep_side (lower : bool) (c : vertex) (t : shape) {struct t} : shape :=
  match t, c with
  | _, xH => keep_if lower t
  | Tip _, _ => keep_if (negb lower) t
  | Fork la a lb b, xO c => Fork la (keep_side lower c a) lb (keep_if (negb lower) b)
  | Fork la a lb b, xI c => Fork la (keep_if (negb lower) a) lb (keep_side lower c b)
  end.

(** Keep the demands and old centers on one side, and blank the others. *)
Definition keep (D : side) (t : shape) : shape := keep_side (fst D) (snd D) t.

(** Put an old center on [c]. It hangs there by an edge of length 0. *)
Fixpoint anchor (c : vertex) (t : shape) {struct t} : shape :=
  match t, c with
  | Fork la a lb b, xO c => Fork la (anchor c a) lb b
  | Fork la a lb b, xI c => Fork la a lb (anchor c b)
  | _, _ => Fork 0 (Tip Center) 0 t
  end.

(** * Lists with one item for each demand, from left to right. [later] is put after them. *)

Fixpoint weights_of (t : shape) (later : list Q) : list Q :=
  match t with
  | Tip (Demand w) => w :: later
  | Tip _ => later
  | Fork _ a _ b => weights_of a (weights_of b later)
  end.

(** The distances to a point that is [d] above the root. [Qred] puts a fraction in lowest terms. *)
Fixpoint depths (t : shape) (d : Q) (later : list Q) : list Q :=
  match t with
  | Tip (Demand _) => Qred d :: later
  | Tip _ => later
  | Fork la a lb b => depths a (Qred (d + la)) (depths b (Qred (d + lb)) later)
  end.

(** [depth], in lowest terms. *)
Fixpoint reduced_depth (t : shape) (c : vertex) : Q :=
  match t, c with
  | Fork la a _ _, xO c => Qred (la + reduced_depth a c)
  | Fork _ _ lb b, xI c => Qred (lb + reduced_depth b c)
  | _, _ => 0
  end.

(** The distances to the position [c], whose depth is [d]. *)
Fixpoint distances_to (t : shape) (c : vertex) (d : Q) (later : list Q) : list Q :=
  match t, c with
  | Fork la a lb b, xO c => distances_to a c (Qred (d - la)) (depths b (d + lb) later)
  | Fork la a lb b, xI c => depths a (d + la) (distances_to b c (Qred (d - lb)) later)
  | _, _ => depths t 0 later
  end.

Definition distances (t : shape) (c : vertex) : list Q := distances_to t c (reduced_depth t c) [].

(** What a round needs to know of a demand: its weight, its distance to the gate, and its cap,
    which is what the nearest old center costs it. With no old center there is no cap. *)
Definition entry : Type := Q * Q * option Q.

Definition lower_cap (x : entry) (to_center : Q) : entry :=
  let '(w, d, cap) := x in
  let cost := Qred (w * to_center) in
  (w, d, Some match cap with Some c => if Qle_bool c cost then c else cost | None => cost end).

(** The entries of the demands of [t], for the gate [e] and old centers at the positions [old]. *)
Definition survey (t : shape) (e : vertex) (old : list vertex) : list entry :=
  fold_right
    (fun o entries => map (fun x => lower_cap (fst x) (snd x)) (combine entries (distances t o)))
    (map (fun x => (x, None)) (combine (weights_of t []) (distances t e)))
    old.

(** * Pruning *)

(** [part] is [t] with some tips blanked. Each of its demands takes one flag, and is blanked in [t]
    if that is true. The flags that are left over are returned. *)
Fixpoint erase_flagged (part t : shape) (flags : list bool) : shape * list bool :=
  match part, t with
  | Tip (Demand _), _ => (if hd false flags then Tip Blank else t, tl flags)
  | Fork _ part_a _ part_b, Fork la a lb b =>
      let (a, flags) := erase_flagged part_a a flags in
      let (b, flags) := erase_flagged part_b b flags in
      (Fork la a lb b, flags)
  | _, _ => (t, flags)
  end.
