(** The median of a list of rationals, by the median of medians (Blum, Floyd, Pratt, Rivest and
    Tarjan). This file shows that it is right, and that the lists of its two recursive calls are
    short enough for it to take linear time. *)

From Coq Require Import List QArith Lqa Lia Bool.
From KCenter Require Import Lists.
Import ListNotations.
Local Open Scope nat_scope.

(** * The algorithm *)

Definition lesser a b := if Qle_bool a b then a else b.
Definition greater a b := if Qle_bool a b then b else a.
Definition median_of_five a b c d e :=
  let x := greater (lesser a b) (lesser c d) in
  let y := lesser (greater a b) (greater c d) in
  greater (lesser x y) (lesser (greater x y) e).

(** The median of each whole group of five. *)
Fixpoint medians l :=
  match l with a :: b :: c :: d :: e :: l => median_of_five a b c d e :: medians l | _ => [] end.

Definition smaller_than p x := negb (Qle_bool p x).
Definition larger_than p x := negb (Qle_bool x p).

(** The median of the medians. A list of fewer than five has none, and any member will do. *)
Definition pivot (select : nat -> list Q -> Q) l :=
  match medians l with [] => hd 0%Q l | _ => select (length (medians l) / 2) (medians l) end.

(** The element of rank k, counted from 0. The fuel must be at least the length of the list. *)
Fixpoint select fuel k l : Q :=
  match fuel with
  | 0 => 0%Q
  | S fuel =>
      let p := pivot (select fuel) l in
      let small := filter (smaller_than p) l in
      let large := filter (larger_than p) l in
      if k <? length small then select fuel k small
      else if k <? length l - length large then p
      else select fuel (k - (length l - length large)) large
  end.

Definition median l := select (length l) (length l / 2) l.

(** * The groups of five *)

(** Decides a goal about the order of a few numbers by trying every case. *)
Local Ltac order :=
  unfold smaller_than, larger_than, lesser, greater in *;
  repeat match goal with
  | |- context [Qle_bool ?x ?y] => is_var x; is_var y; destruct (Qleb_spec x y)
  end; simpl; try easy; try (exfalso; lra).

Lemma five_at_a_time (P : list Q -> Prop) :
  (forall l, length l < 5 -> medians l = [] -> P l) ->
  (forall a b c d e l, P l -> P (a :: b :: c :: d :: e :: l)) -> forall l, P l.
Proof.
  intros Hshort Hstep. fix IH 1.
  intros [|a [|b [|c [|d [|e l]]]]]; [..|apply Hstep, IH]; apply Hshort; simpl; auto; lia.
Qed.

Lemma medians_length l : 5 * length (medians l) <= length l < 5 * length (medians l) + 5.
Proof. induction l as [l ? ->|] using five_at_a_time; simpl; lia. Qed.

Lemma medians_incl l : incl (medians l) l.
Proof.
  induction l as [l _ ->|a b c d e l IH] using five_at_a_time; [easy|].
  apply incl_cons; [|now do 5 apply incl_tl]. set (all := a :: _).
  assert (Hpick : forall (test : bool) x y, In x all -> In y all -> In (if test then x else y) all)
    by now intros [].
  unfold median_of_five, lesser, greater. repeat apply Hpick; simpl; auto 6.
Qed.

Definition side_of p (side : Q -> bool) := side = smaller_than p \/ side = larger_than p.

(** If the median of a group is not on one side of p, then three of the group are not. *)
Lemma medians_side p side l : side_of p side ->
  count side l + 3 * length (medians l) <= length l + 3 * count side (medians l).
Proof.
  intros Hside.
  assert (Hmonotone :
    (forall x y, side (lesser x y) = side x || side y) /\
    (forall x y, side (greater x y) = side x && side y) \/
    (forall x y, side (lesser x y) = side x && side y) /\
    (forall x y, side (greater x y) = side x || side y)).
  { destruct Hside; subst side; [left|right]; split; intros; order. }
  induction l as [l _ ->|a b c d e l IH] using five_at_a_time.
  - generalize (count_complement side l). simpl. lia.
  - cbn [medians length]. rewrite !count_cons. unfold median_of_five.
    destruct Hmonotone as [[Hlesser Hgreater]|[Hlesser Hgreater]];
      repeat rewrite ?Hlesser, ?Hgreater;
      destruct (side a), (side b), (side c), (side d), (side e); cbn [orb andb Nat.b2n]; lia.
Qed.

(** * Ranks *)

(** [x] would have the index [k] if [l] were sorted. *)
Definition ranked k l x :=
  In x l /\ count (smaller_than x) l <= k /\ count (larger_than x) l + k < length l.

(** A number on one side of p has the same numbers beyond it in the list and on that side. *)
Lemma count_on_side (side beyond before : Q -> bool) l :
  (forall y, beyond y = true -> side y = true) ->
  count beyond l = count beyond (filter side l) /\
  count before l + count side l <= count before (filter side l) + length l.
Proof.
  intros Hbeyond. rewrite !count_filter. induction l as [|y l IH]; [auto|].
  rewrite !count_cons. specialize (Hbeyond y).
  destruct (side y), (beyond y), (before y); simpl; lia.
Qed.

Lemma ranked_among_smaller k l p x : ranked k (filter (smaller_than p) l) x -> ranked k l x.
Proof.
  intros ([Hin Hx]%filter_In & Hsmaller & Hlarger). split; [assumption|].
  destruct (count_on_side (smaller_than p) (smaller_than x) (larger_than x) l).
  - intros y. revert Hx. order.
  - unfold count in *. lia.
Qed.

Lemma ranked_among_larger k l p x : let others := length l - count (larger_than p) l in
  others <= k -> ranked (k - others) (filter (larger_than p) l) x -> ranked k l x.
Proof.
  intros others Hk ([Hin Hx]%filter_In & Hsmaller & Hlarger). split; [assumption|].
  pose proof (count_complement (larger_than p) l).
  destruct (count_on_side (larger_than p) (larger_than x) (smaller_than x) l).
  - intros y. revert Hx. order.
  - unfold others, count in *. lia.
Qed.

(** * The algorithm is right *)

(** [select] is right on lists of at most [longest] numbers. *)
Definition selects (select : nat -> list Q -> Q) longest :=
  forall k l, k < length l <= longest -> ranked k l (select k l).

Lemma half_bounds n : 2 * (n / 2) <= n < 2 * (n / 2) + 2.
Proof. generalize (Nat.div_mod n 2), (Nat.mod_upper_bound n 2). lia. Qed.

(** The pivot is in the list, and about seven tenths of the list at most are on either side. *)
Lemma pivot_splits select n l side : selects select n -> 0 < length l <= S n ->
  side_of (pivot select l) side ->
  In (pivot select l) l /\ count side l < length l /\
  2 * count side l + 3 * length (medians l) <= 2 * length l.
Proof.
  intros Hselect Hl Hside.
  generalize (medians_length l), (medians_side _ _ l Hside), (medians_incl l).
  unfold pivot in *. destruct (medians l) as [|m ms].
  - destruct l as [|a l]; [simpl in Hl; lia|]. rewrite count_cons.
    replace (side a) with false by (destruct Hside; subst side; simpl; order).
    pose proof (count_complement side l). split; [now left|simpl; lia].
  - assert (0 < length (m :: ms)) by (simpl; lia). set (all := m :: ms) in *.
    intros Hlength Hcount Hincl. pose proof (half_bounds (length all)).
    destruct (Hselect (length all / 2) all) as (Hin & Hsmaller & Hlarger); [lia|].
    split; [auto|]. destruct Hside; subst side; lia.
Qed.

Theorem select_correct fuel : selects (select fuel) fuel.
Proof.
  induction fuel as [|fuel IH]; intros k l Hk; [lia|]. cbn [select].
  destruct (pivot_splits _ _ l _ IH ltac:(lia) (or_introl eq_refl)) as (Hin & Hsmall & _).
  destruct (pivot_splits _ _ l _ IH ltac:(lia) (or_intror eq_refl)) as (_ & Hlarge & _).
  set (p := pivot (select fuel) l) in *. unfold count in *.
  destruct (Nat.ltb_spec k (length (filter (smaller_than p) l)));
    [|destruct (Nat.ltb_spec k (length l - length (filter (larger_than p) l)))].
  - apply (ranked_among_smaller _ _ p), IH. lia.
  - unfold ranked, count. split; [assumption|lia].
  - apply (ranked_among_larger _ _ p), IH; unfold count; lia.
Qed.

Lemma median_ranked l : l <> [] -> ranked (length l / 2) l (median l).
Proof.
  intros Hl. apply select_correct. pose proof (half_bounds (length l)).
  destruct l; [easy|cbn [length] in *; lia].
Qed.

Theorem median_in l : l <> [] -> In (median l) l.
Proof. apply median_ranked. Qed.

(** At most half of the list is on either side of the median. *)
Theorem median_splits l : l <> [] ->
  2 * count (fun x => negb (Qle_bool (median l) x)) l <= length l /\
  2 * count (fun x => negb (Qle_bool x (median l))) l <= length l.
Proof.
  intros (_ & Hsmaller & Hlarger)%median_ranked. pose proof (half_bounds (length l)).
  unfold smaller_than, larger_than in *. lia.
Qed.
