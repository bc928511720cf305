(** A readable way to write the terms of Language.v, between <{ and }>. Everything here is an
    abbreviation, so none of it has to be trusted.

    [$0] is a rational and [#0] a natural number. A subprogram is a function of Coq from variables
    to a term: [F(x, y)] evaluates the arguments and then has the text of [F] written out in place.
    Braces enclose a term of Coq. *)
From Coq Require Import QArith.
From KCenter Require Import Language.

Section Derived.
Context {var : ty -> Type}.

(** Recursion on the first variable, with the second as the argument. *)
Definition RecNat {a t} n x zero next : term var t :=
  Call (a := a) (OnNat (Var n) zero next) (Var x).
Definition RecList {b a t} (l : var (List b)) x empty cell : term var t :=
  Call (a := a) (OnList (Var l) empty cell) (Var x).
Definition RecPosition {a t} v x root goleft goright : term var t :=
  Call (a := a) (OnPosition (Var v) root goleft goright) (Var x).
Definition RecTree {a t} s x demand center blank fork : term var t :=
  Call (a := a) (OnTree (Var s) demand center blank fork) (Var x).

(** A match is a recursion that makes no call, and a fold is one that needs no argument. *)
Local Notation run f := (Call f (Op0 (ABool true))).

Definition MatchList {b t} (l : term var (List b)) empty cell : term var t :=
  run (OnList l (fun _ => empty) (fun y l _ _ => cell y l)).
Definition MatchPosition {t} v root goleft goright : term var t :=
  run (OnPosition v (fun _ => root) (fun v _ _ => goleft v) (fun v _ _ => goright v)).
Definition MatchTree {t} s demand center blank fork : term var t :=
  run (OnTree s (fun w _ => demand w) (fun _ => center) (fun _ => blank)
    (fun la a _ lb b _ _ => fork la a lb b)).

Definition FoldList {b t} (l : var (List b)) empty cell : term var t :=
  run (OnList (Var l) (fun _ => empty) (fun y _ rest _ => Let (run (Var rest)) (cell y))).
Definition FoldTree {t} s demand center blank fork : term var t :=
  run (OnTree (Var s) (fun w _ => demand w) (fun _ => center) (fun _ => blank)
    (fun la _ a lb _ b _ => Let (run (Var a)) (fun x => Let (run (Var b)) (fork la x lb)))).

Definition Not (x : var Bool) := If (Var x) (Op0 (ABool false)) (Op0 (ABool true)).
Definition And (x y : var Bool) := If (Var x) (Var y) (Op0 (ABool false)).
Definition Or (x y : var Bool) := If (Var x) (Op0 (ABool true)) (Var y).
Definition NoMore (m n : var Nat) := Let (Op2 Less (Var n) (Var m)) Not.
Definition Equal (m n : var Nat) := If (NoMore m n) (NoMore n m) (Op0 (ABool false)).
Definition First {a b} (p : var (Prod a b)) := MatchPair (Var p) (fun x _ => Var x).
Definition Second {a b} (p : var (Prod a b)) := MatchPair (Var p) (fun _ y => Var y).
End Derived.

Declare Custom Entry program.
Notation "<{ e }>" := e (e custom program at level 200).
Notation "( e )" := e (in custom program at level 0, e at level 200).
Notation "x" := (Var x) (in custom program at level 0, x global).

(** * Constants and constructors *)

Notation "$ x" := (Op0 (ANum x%Q)) (in custom program at level 0, x constr at level 0).
Notation "# n" := (Op0 (ANat n%nat)) (in custom program at level 0, n constr at level 0).
Notation "'true'" := (Op0 (ABool true)) (in custom program at level 0).
Notation "'false'" := (Op0 (ABool false)) (in custom program at level 0).
Notation "'None'" := (Op0 Nothing) (in custom program at level 0).
Notation "'Center'" := (Op0 CenterTip) (in custom program at level 0).
Notation "'Blank'" := (Op0 BlankTip) (in custom program at level 0).
Notation "'xH'" := (Op0 Root) (in custom program at level 0).
Notation "[ ]" := (Op0 Nil) (in custom program at level 0).
Notation "'Some' ( x )" := (Op1 Just x) (in custom program at level 0, x at level 200).
Notation "'inl' ( x )" := (Op1 Inl x) (in custom program at level 0, x at level 200).
Notation "'inr' ( x )" := (Op1 Inr x) (in custom program at level 0, x at level 200).
Notation "'xO' ( x )" := (Op1 TurnLeft x) (in custom program at level 0, x at level 200).
Notation "'xI' ( x )" := (Op1 TurnRight x) (in custom program at level 0, x at level 200).
Notation "'Qred' ( x )" := (Op1 Reduce x) (in custom program at level 0, x at level 200).
Notation "'Demand' ( w )" := (Op1 DemandTip w) (in custom program at level 0, w at level 200).
Notation "'Fork' ( la , a , lb , b )" := (Op2 Join (Op2 Pair la a) (Op2 Pair lb b))
  (in custom program at level 0, la at level 200, a at level 200, lb at level 200, b at level 200).
Notation "( x , y , .. , z )" := (Op2 Pair .. (Op2 Pair x y) .. z)
  (in custom program at level 0, x at level 200, y at level 200, z at level 200).
Notation "x :: l" := (Op2 Cons x l) (in custom program at level 60, right associativity).

(** * Calls. [F[x => e](l)] hands F a subprogram, and [f @ x] is a recursive call. *)

Notation "{ e }" := e (in custom program at level 0, e constr at level 200).
Notation "F ( a )" := (Let a (fun x => F x))
  (in custom program at level 0, F global, a at level 200, only parsing).
Notation "F ( a , b )" := (Let a (fun x => Let b (fun y => F x y)))
  (in custom program at level 0, F global, a at level 200, b at level 200, only parsing).
Notation "F ( a , b , c )" := (Let a (fun x => Let b (fun y => Let c (fun z => F x y z))))
  (in custom program at level 0, F global, a at level 200, b at level 200, c at level 200,
   only parsing).
Notation "F ( a , b , c , d )" :=
  (Let a (fun x => Let b (fun y => Let c (fun z => Let d (fun u => F x y z u)))))
  (in custom program at level 0, F global, a at level 200, b at level 200, c at level 200,
   d at level 200, only parsing).
Notation "F [ x => e ] ( l )" := (Let l (fun y => F (fun x => e) y))
  (in custom program at level 0, F global, x name, e at level 200, l at level 200, only parsing).
Notation "f @ x" := (Call (Var f) x) (in custom program at level 0, f global, x at level 0).

(** * Operators. The comparisons with a question mark are those of natural numbers. *)

Class Addition t := addition : op2 t t t.
Class Subtraction t := subtraction : op2 t t t.
#[export] Hint Extern 0 (Addition _) => exact Add || exact Plus : typeclass_instances.
#[export] Hint Extern 0 (Subtraction _) => exact Subtract || exact Minus : typeclass_instances.

Notation "x * y" := (Op2 Multiply x y) (in custom program at level 40, left associativity).
Notation "x / y" := (Op2 Divide x y) (in custom program at level 40, left associativity).
Notation "x + y" := (Op2 addition x y) (in custom program at level 50, left associativity).
Notation "x - y" := (Op2 subtraction x y) (in custom program at level 50, left associativity).
Notation "x <= y" := (Op2 AtMost x y) (in custom program at level 70, no associativity).
Notation "m <? n" := (Op2 Less m n) (in custom program at level 70, no associativity).
Notation "m <=? n" := (Let m (fun x => Let n (fun y => NoMore x y)))
  (in custom program at level 70, no associativity).
Notation "m =? n" := (Let m (fun x => Let n (fun y => Equal x y)))
  (in custom program at level 70, no associativity).
Notation "a && b" := (Let a (fun x => Let b (fun y => And x y)))
  (in custom program at level 80, left associativity).
Notation "a || b" := (Let a (fun x => Let b (fun y => Or x y)))
  (in custom program at level 85, left associativity).

(** * Binding and branching *)

Notation "'if' test 'then' yes 'else' no" := (If test yes no)
  (in custom program at level 200, test at level 200, yes at level 200, no at level 200).
Notation "'let' x := e 'in' body" := (Let e (fun x => body))
  (in custom program at level 200, x name, e at level 200, body at level 200).
Notation "'let' ( x , y ) := e 'in' body" := (MatchPair e (fun x y => body))
  (in custom program at level 200, x name, y name, e at level 200, body at level 200).
Notation "'let' ( x , y , z ) := e 'in' body" :=
  (MatchPair e (fun p z => MatchPair (Var p) (fun x y => body)))
  (in custom program at level 200, x name, y name, z name, e at level 200, body at level 200).

Notation "'match' e 'with' | 'inl' x => f | 'inr' y => g 'end'" :=
  (MatchSum e (fun x => f) (fun y => g))
  (in custom program at level 0, e at level 200, x name, y name, f at level 200, g at level 200).
Notation "'match' e 'with' | 'None' => f | 'Some' x => g 'end'" := (MatchOption e f (fun x => g))
  (in custom program at level 0, e at level 200, x name, f at level 200, g at level 200).
Notation "'match' e 'with' | [ ] => f | x :: l => g 'end'" := (MatchList e f (fun x l => g))
  (in custom program at level 0, e at level 200, x name, l name, f at level 200, g at level 200).
Notation "'match' e 'with' | 'xH' => f | 'xO' u => g | 'xI' v => h 'end'" :=
  (MatchPosition e f (fun u => g) (fun v => h))
  (in custom program at level 0, e at level 200, u name, v name,
   f at level 200, g at level 200, h at level 200).
Notation "'match' e 'with' | 'Demand' w => f | 'Center' => g | 'Blank' => h | 'Fork' la a lb b => i 'end'" :=
  (MatchTree e (fun w => f) g h (fun la a lb b => i))
  (in custom program at level 0, e at level 200, w name, la name, a name, lb name, b name,
   f at level 200, g at level 200, h at level 200, i at level 200).

(** * Folds. In a pattern, the name of a smaller part stands for the result on that part. *)

Notation "'fold' l 'with' | [ ] => f | x :: rest => g 'end'" := (FoldList l f (fun x rest => g))
  (in custom program at level 0, l ident, x name, rest name, f at level 200, g at level 200).
Notation "'fold' s 'with' | 'Demand' w => f | 'Center' => g | 'Blank' => h | 'Fork' la a lb b => i 'end'" :=
  (FoldTree s (fun w => f) g h (fun la a lb b => i))
  (in custom program at level 0, s ident, w name, la name, a name, lb name, b name,
   f at level 200, g at level 200, h at level 200, i at level 200).

(** * Recursion with an argument x. After [as] comes the name of the function for a smaller part. *)

Notation "'recurse' n , x 'with' | 'O' => f | 'S' 'as' on => g 'end'" :=
  (RecNat n x (fun x => f) (fun on x => g))
  (in custom program at level 0, n ident, x ident, on name, f at level 200, g at level 200,
   only parsing).
Notation "'recurse' l , x 'with' | [ ] => f | y :: rest 'as' on => g 'end'" :=
  (RecList l x (fun x => f) (fun y rest on x => g))
  (in custom program at level 0, l ident, x ident, y name, rest name, on name,
   f at level 200, g at level 200, only parsing).
Notation "'recurse' c , x 'with' | 'xH' => f | 'xO' u 'as' on_u => g | 'xI' v 'as' on_v => h 'end'" :=
  (RecPosition c x (fun x => f) (fun u on_u x => g) (fun v on_v x => h))
  (in custom program at level 0, c ident, x ident, u name, v name, on_u name, on_v name,
   f at level 200, g at level 200, h at level 200, only parsing).
Notation "'recurse' s , x 'with' | 'Demand' w => f | 'Center' => g | 'Blank' => h | 'Fork' la ( a 'as' on_a ) lb ( b 'as' on_b ) => i 'end'" :=
  (RecTree s x (fun w x => f) (fun x => g) (fun x => h) (fun la a on_a lb b on_b x => i))
  (in custom program at level 0, s ident, x ident, w name, la name, a name, on_a name, lb name,
   b name, on_b name, f at level 200, g at level 200, h at level 200, i at level 200, only parsing).
