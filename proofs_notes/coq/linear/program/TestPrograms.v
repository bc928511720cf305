(** Programs for the surgery (Lemma 4.1), the feasibility test (Lemma 2.2), and the search among
    the candidate radii (Lemma 1.1). *)
From KCenter Require Import Certificate Balls Surgery Sweep Base ListPrograms ShapePrograms.

(** * The surgery *)

Definition Squeeze {var} (t : var Tree) : term var (Option (Prod Num Tree)) :=
  <{ fold t with
     | Demand w => Some(($0, Demand(w)))
     | Center => Some(($0, Center))
     | Blank => None
     | Fork la a lb b =>
         match a with
         | None =>
             match b with | None => None | Some b => let (d, s) := b in Some((Qred(lb + d), s)) end
         | Some a =>
             let (da, sa) := a in
             match b with
             | None => Some((Qred(la + da), sa))
             | Some b =>
                 let (db, sb) := b in Some(($0, Fork(Qred(la + da), sa, Qred(lb + db), sb)))
             end
         end
     end }>.

Lemma Squeeze_computes t : computes (@Squeeze val t) (squeeze t) (30 * size t).
Proof. induction t as [[]|]; cbn [squeeze]; run. Qed.
#[export] Hint Resolve Squeeze_computes : programs.

(** * The feasibility test. The kind of ball is fixed when the program is written. *)

Notation State := (Prod (Prod Nat Num) Bool).

Definition Under {var} (ball : kind) (x y : var Num) : term var Bool :=
  match ball with Open => <{ Not(y <= x) }> | Closed => <{ x <= y }> end.

Lemma Under_computes ball x y : computes (@Under val ball x y) (underb ball x y) 7.
Proof. destruct ball; run. Qed.
#[export] Hint Resolve Under_computes : programs.

Definition Merge {var} (ball : kind) (x y : var State) : term var State :=
  let Under := Under ball in
  <{ let (n1, s1, o1) := x in
     let (n2, s2, o2) := y in
     if Not(o1 && o2) && Under($0, s1 + s2)
     then (n1 + n2 - #1,
           if o1 then s1 else if o2 then s2 else if s1 <= s2 then s1 else s2,
           o1 || o2)
     else if s1 <= s2 then (n1 + n2, s2, o2) else (n1 + n2, s1, o1) }>.

Lemma Merge_computes ball x y : computes (@Merge val ball x y) (merge ball x y) 70.
Proof. unfold merge. run; now rewrite Nat.sub_1_r. Qed.

Definition Up {var} (len : var Num) (x : var State) : term var State :=
  <{ let (n, s, o) := x in (n, Qred(s - len), o) }>.

Lemma Up_computes len x : computes (@Up val len x) (up len x) 12.
Proof. run. Qed.
#[export] Hint Resolve Merge_computes Up_computes : programs.

Definition Sweep {var} (ball : kind) (r : var Num) (t : var Tree) : term var State :=
  let Merge := Merge ball in
  <{ fold t with
     | Demand w => (#1, r / w, false)
     | Center => (#0, $0, true)
     | Blank => (#0, $0, true)
     | Fork la a lb b => Merge(Up(la, a), Up(lb, b))
     end }>.

Lemma Sweep_computes ball r t : computes (@Sweep val ball r t) (sweep ball r t) (110 * size t).
Proof. induction t as [[]|]; run. Qed.
#[export] Hint Resolve Sweep_computes : programs.

Definition Needed {var} (ball : kind) (r : var Num) (t : var Tree) : term var Nat :=
  <{ First(First({Sweep ball r t})) }>.

Lemma Needed_computes ball r t : computes (@Needed val ball r t) (needed ball r t) (120 * size t).
Proof. pose proof (size_positive t). run. Qed.
#[export] Hint Resolve Needed_computes : programs.

(** * Few demands. This takes cubic time, but on fewer than 14k vertices. *)

Notation Tips := (List (Prod Num Num)).

Definition Deeper {var} (len : var Num) (l : var Tips) : term var Tips :=
  <{ fold l with | [] => [] | x :: rest => let (i, d) := x in (i, len + d) :: rest end }>.

Lemma Deeper_computes len l : computes (@Deeper val len l) (deeper len l) (13 * length l + 5).
Proof. induction l; run. Qed.
#[export] Hint Resolve Deeper_computes : programs.

Definition BalancesWith {var} (i d : var Num) (ys : var Tips) : term var (List Num) :=
  <{ fold ys with | [] => [] | y :: rest => let (j, e) := y in (d + e) / (i + j) :: rest end }>.

Lemma BalancesWith_computes i d ys :
  computes (@BalancesWith val i d ys) (map (fun '(j, e) => (d + e) / (i + j))%Q ys)
    (15 * length ys + 5).
Proof. induction ys; run. Qed.
#[export] Hint Resolve BalancesWith_computes : programs.

Definition Balances {var} (xs ys : var Tips) : term var (List Num) :=
  <{ fold xs with
     | [] => []
     | x :: rest => let (i, d) := x in Append(BalancesWith(i, d, ys), rest)
     end }>.

Lemma Balances_computes xs ys :
  computes (@Balances val xs ys) (balances xs ys) ((22 * length ys + 25) * length xs + 5).
Proof. induction xs; run. rewrite map_length. arithmetic_on_sizes. Qed.
#[export] Hint Resolve Balances_computes : programs.

Definition TipsAndRadii {var} (t : var Tree) : term var (Prod Tips (List Num)) :=
  <{ fold t with
     | Demand w => (($1 / w, $0) :: [], [])
     | Center => (($0, $0) :: [], [])
     | Blank => (($0, $0) :: [], [])
     | Fork la a lb b =>
         let xs := Deeper(la, First(a)) in
         let ys := Deeper(lb, First(b)) in
         (Append(xs, ys), Append(Balances(xs, ys), Append(Second(a), Second(b))))
     end }>.

Lemma TipsAndRadii_computes (n : nat) t : (size t <= n)%nat ->
  computes (@TipsAndRadii val t) (tips t, radii t) (200 * n * n * size t).
Proof.
  induction t as [[]|la a IHa lb b IHb]; run; [nia..|]. cbn [fst snd size] in *.
  rewrite balances_length. unfold deeper. rewrite !map_length.
  pose proof (tips_length a). pose proof (tips_length b). pose proof (radii_length a).
  assert (length (tips a) * length (tips b) <= n * n)%nat by (apply Nat.mul_le_mono; lia).
  assert (size a * size a <= n * n)%nat by (apply Nat.mul_le_mono; lia).
  assert (1 * n <= n * n)%nat by (apply Nat.mul_le_mono; lia). lia.
Qed.

Definition Search {var} (t : var Tree) (p : var Nat) (R : var (List Num)) : term var Num :=
  <{ fold R with
     | [] => $0
     | r :: best => if r <= best then best else if p <? {Needed Open r t} then r else best
     end }>.

Lemma Search_computes t p R :
  computes (@Search val t p R) (fold_right (raise t p) 0%Q R) (135 * size t * length R + 5).
Proof.
  pose proof (size_positive t). induction R; cbn [fold_right]; [|unfold raise at 1]; run.
Qed.
#[export] Hint Resolve Search_computes : programs.

Definition FewDemands {var} (t : var Tree) (p : var Nat) : term var Num :=
  <{ Search(t, p, Second(TipsAndRadii(t))) }>.

Lemma FewDemands_computes (n : nat) t p : (size t <= n)%nat ->
  computes (@FewDemands val t p) (few_demands t p) (400 * n * n * size t).
Proof.
  intros Hn. pose proof (TipsAndRadii_computes n t Hn). pose proof (size_positive t). run.
  assert (length (radii t) <= n * n)%nat.
  { rewrite radii_length. now apply Nat.mul_le_mono. }
  assert (size t * length (radii t) <= size t * (n * n))%nat by now apply Nat.mul_le_mono_l.
  assert (0 < size t * (n * n))%nat by (repeat apply Nat.mul_pos_pos; lia). cbn [snd]. lia.
Qed.
