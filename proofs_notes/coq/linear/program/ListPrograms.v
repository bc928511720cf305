(** Programs for the common functions on lists and natural numbers. Here and in the files that
    follow, the program [F] is followed by the lemma that it computes the function [f]. *)
From KCenter Require Export Tactics.

Definition Length {var a} (l : var (List a)) : term var Nat :=
  <{ fold l with | [] => #0 | _ :: n => #1 + n end }>.

Lemma Length_computes a l : computes (@Length val a l) (length l) (7 * length l + 5).
Proof. induction l; run. Qed.

Definition Append {var a} (l later : var (List a)) : term var (List a) :=
  <{ fold l with | [] => later | x :: rest => x :: rest end }>.

Lemma Append_computes a l later : computes (@Append val a l later) (l ++ later) (7 * length l + 5).
Proof. induction l; run. Qed.

Definition Combine {var a b} (xs : var (List a)) (ys : var (List b)) : term var (List (Prod a b)) :=
  <{ recurse xs, ys with
     | [] => []
     | x :: _ as combine => match ys with | [] => [] | y :: ys => (x, y) :: combine @ ys end
     end }>.

Lemma Combine_computes a b xs ys :
  computes (@Combine val a b xs ys) (combine xs ys) (15 * length xs + 5).
Proof. revert ys. induction xs; run. Qed.

#[export] Hint Resolve Length_computes Append_computes Combine_computes : programs.

(** * Programs that are handed a subprogram *)

Definition Map {var a b} (F : var a -> term var b) (l : var (List a)) : term var (List b) :=
  <{ fold l with | [] => [] | x :: rest => {F x} :: rest end }>.

Lemma Map_computes a b F f each l : (forall x, computes (F x) (f x) each) ->
  computes (@Map val a b F l) (map f l) ((each + 6) * length l + 5).
Proof. intros HF. induction l; run. Qed.

Definition Filter {var a} (F : var a -> term var Bool) (l : var (List a)) : term var (List a) :=
  <{ fold l with | [] => [] | x :: rest => if {F x} then x :: rest else rest end }>.

Lemma Filter_computes a F f each l : (forall x, computes (t := Bool) (F x) (f x) each) ->
  computes (@Filter val a F l) (filter f l) ((each + 8) * length l + 5).
Proof. intros HF. induction l; cbn [filter]; run. Qed.

Definition Any {var a} (F : var a -> term var Bool) (l : var (List a)) : term var Bool :=
  <{ fold l with | [] => false | x :: rest => if {F x} then true else rest end }>.

Lemma Any_computes a F f each l : (forall x, computes (t := Bool) (F x) (f x) each) ->
  computes (@Any val a F l) (existsb f l) ((each + 6) * length l + 5).
Proof. intros HF. induction l; cbn [existsb]; run. Qed.

(** If the subprogram does not branch, running it tells what it returns and what it costs. *)
Ltac infer := intros; apply start_run; cbv beta; steps; split; [reflexivity|apply N.le_refl].
#[export] Hint Extern 1 (computes (Map _ _) _ _) => eapply Map_computes; infer : programs.
#[export] Hint Extern 1 (computes (Filter _ _) _ _) => eapply Filter_computes; infer : programs.
#[export] Hint Extern 1 (computes (Any _ _) _ _) => eapply Any_computes; infer : programs.

Lemma filter_shorter {A} (f : A -> bool) l : (length (filter f l) <= length l)%nat.
Proof. induction l as [|x l IH]; simpl; [|destruct (f x); simpl]; lia. Qed.

(** * Division with remainder, by repeated subtraction, since the language has no floor *)

Definition QuotientLoop {var} (d fuel n : var Nat) : term var Nat :=
  <{ recurse fuel, n with
     | O => #0
     | S as quotient => if n <? d then #0 else #1 + quotient @ (n - d)
     end }>.

Lemma QuotientLoop_computes (d fuel n : nat) : (0 < d)%nat -> (n <= fuel)%nat ->
  computes (@QuotientLoop val d fuel n) (n / d)%nat (13 * fuel + 5).
Proof.
  intros Hd. revert n. induction fuel as [|fuel IH]; run.
  - symmetry. apply Nat.div_small. lia.
  - symmetry. apply Nat.div_small. lia.
  - rewrite <- Nat.div_add_l by lia. f_equal. lia.
Qed.

Definition Quotient {var} (n d : var Nat) : term var Nat := QuotientLoop d n n.

Lemma Quotient_computes (n d : nat) : (0 < d)%nat ->
  computes (@Quotient val n d) (n / d)%nat (13 * n + 5).
Proof. intros Hd. now apply QuotientLoop_computes. Qed.

#[export] Hint Extern 1 (computes (Quotient _ _) _ _) => apply Quotient_computes; lia : programs.
