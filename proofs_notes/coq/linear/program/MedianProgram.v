(** The median of medians of Selection.v as a program, in linear time. *)
From KCenter Require Import Lists Selection ListPrograms.

Definition Lesser {var} (a b : var Num) : term var Num := <{ if a <= b then a else b }>.
Definition Greater {var} (a b : var Num) : term var Num := <{ if a <= b then b else a }>.

Lemma Lesser_computes a b : computes (@Lesser val a b) (lesser a b) 5.
Proof. unfold lesser. run. Qed.
Lemma Greater_computes a b : computes (@Greater val a b) (greater a b) 5.
Proof. unfold greater. run. Qed.
#[export] Hint Resolve Lesser_computes Greater_computes : programs.

Definition MedianOfFive {var} (a b c d e : var Num) : term var Num :=
  <{ let x := Greater(Lesser(a, b), Lesser(c, d)) in
     let y := Lesser(Greater(a, b), Greater(c, d)) in
     Greater(Lesser(x, y), Lesser(Greater(x, y), e)) }>.

Lemma MedianOfFive_computes a b c d e :
  computes (@MedianOfFive val a b c d e) (median_of_five a b c d e) 90.
Proof. run. Qed.
#[export] Hint Resolve MedianOfFive_computes : programs.

Definition Medians {var} (fuel : var Nat) (l : var (List Num)) : term var (List Num) :=
  <{ recurse fuel, l with
     | O => []
     | S as medians =>
         match l with | [] => [] | a :: l =>
         match l with | [] => [] | b :: l =>
         match l with | [] => [] | c :: l =>
         match l with | [] => [] | d :: l =>
         match l with | [] => [] | e :: l => {MedianOfFive a b c d e} :: medians @ l
         end end end end end
     end }>.

Lemma Medians_computes fuel l : (length l <= fuel)%nat ->
  computes (@Medians val fuel l) (medians l) (23 * length l + 25).
Proof. revert l. induction fuel; [intros [|]|]; now run. Qed.
#[export] Hint Extern 1 (computes (Medians _ _) _ _) => apply Medians_computes, le_n : programs.

Definition Select {var} (fuel : var Nat) (query : var (Prod Nat (List Num))) : term var Num :=
  <{ recurse fuel, query with
     | O => $0
     | S as select =>
         let (k, l) := query in
         let n := Length(l) in
         let middles := Medians(n, l) in
         let p := match middles with
                  | [] => match l with | [] => $0 | x :: _ => x end
                  | _ :: _ => select @ (Quotient(Length(middles), #2), middles)
                  end in
         let small := Filter[x => Not(p <= x)](l) in
         let large := Filter[x => Not(x <= p)](l) in
         let others := n - Length(large) in
         if k <? Length(small) then select @ (k, small)
         else if k <? others then p
         else select @ (k - others, large)
     end }>.

(** The two calls have a fifth and seven tenths of the list, so each level of the recursion costs
    nine tenths of the one before. The 1500 steps to spare pay for the rounding. *)
Lemma Select_computes fuel k l : (k < length l <= fuel)%nat ->
  computes (@Select val fuel (k, l)) (select fuel k l) (2000 * length l - 1500).
Proof.
  revert k l. induction fuel as [|fuel IH]; intros k l Hk; [lia|].
  pose proof (fun side => pivot_splits _ _ l side (select_correct fuel) ltac:(lia)) as Hsplits.
  destruct (Hsplits _ (or_introl eq_refl)) as [_ Hsmall].
  destruct (Hsplits _ (or_intror eq_refl)) as [_ Hlarge]. clear Hsplits.
  pose proof (medians_length l) as Hfifth. pose proof (half_bounds (length (medians l))) as Hhalf.
  cbn [select]. unfold count, pivot, smaller_than, larger_than, hd in *. run.
Qed.

Definition Median {var} (l : var (List Num)) : term var Num :=
  <{ let n := Length(l) in Select(n, (Quotient(n, #2), l)) }>.

Lemma Median_computes l : l <> [] -> computes (@Median val l) (median l) (2020 * length l).
Proof.
  intros Hl. assert (0 < length l)%nat by (destruct l; [easy|simpl; lia]).
  pose proof (half_bounds (length l)). pose proof Select_computes. run.
Qed.
