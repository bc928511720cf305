(** The model of cost: a small language, and an interpreter that counts its steps. Whoever
    believes the running time in Main.v has to read this file.

    Every construct is a fixed number of steps of a real RAM, the machine that the paper assumes:
    it does one operation on numbers, or builds or reads one cell of a linked structure. No
    construct copies or compares a structure, takes the floor of a number, or runs a function that
    was written in Coq. An operation costs the same however many digits its numbers have. *)
From Coq Require Import List QArith.
From KCenter Require Import Shape.

(** * Values *)

Inductive ty :=
| Num | Nat | Bool | Tree | Position
| Prod (a b : ty) | Sum (a b : ty) | Option (a : ty) | List (a : ty) | Fun (a b : ty).

(** A position in a shape is a linked list of turns, [xO] to the left and [xI] to the right, with
    no arithmetic on it. A function is given by what it returns and by how many steps it takes.
    No constant is a function, so those counts all come from the interpreter below. *)
Fixpoint val t : Type :=
  match t with
  | Num => Q | Nat => nat | Bool => bool | Tree => shape | Position => positive
  | Prod a b => val a * val b | Sum a b => val a + val b
  | Option a => option (val a) | List a => list (val a)
  | Fun a b => (val a -> val b) * (val a -> nat)
  end%type.

(** * Operations with no, one and two arguments *)

Inductive op0 : ty -> Type :=
| ANum (x : Q) : op0 Num | ANat (n : nat) : op0 Nat | ABool (b : bool) : op0 Bool
| CenterTip : op0 Tree | BlankTip : op0 Tree | Root : op0 Position
| Nothing {a} : op0 (Option a) | Nil {a} : op0 (List a).

Definition apply0 {a} (o : op0 a) : val a :=
  match o with
  | ANum x => x | ANat n => n | ABool b => b
  | CenterTip => Tip Center | BlankTip => Tip Blank | Root => xH
  | Nothing => None | Nil => nil
  end.

(** [Reduce] puts a fraction in lowest terms. That does not change the number, so a real RAM has
    nothing to do for it, and no construct can tell the difference. *)
Inductive op1 : ty -> ty -> Type :=
| Reduce : op1 Num Num | DemandTip : op1 Num Tree
| TurnLeft : op1 Position Position | TurnRight : op1 Position Position
| Inl {a b} : op1 a (Sum a b) | Inr {a b} : op1 b (Sum a b) | Just {a} : op1 a (Option a).

Definition apply1 {a b} (o : op1 a b) : val a -> val b :=
  match o with
  | Reduce => Qred | DemandTip => fun w => Tip (Demand w)
  | TurnLeft => xO | TurnRight => xI
  | Inl => inl | Inr => inr | Just => Some
  end.

(** The first two lines are on rationals, where x / 0 is 0. The third is on natural numbers, where
    a difference stops at 0. [Join] makes a fork from two subtrees, each with its edge's length. *)
Inductive op2 : ty -> ty -> ty -> Type :=
| Add : op2 Num Num Num | Subtract : op2 Num Num Num
| Multiply : op2 Num Num Num | Divide : op2 Num Num Num | AtMost : op2 Num Num Bool
| Plus : op2 Nat Nat Nat | Minus : op2 Nat Nat Nat | Less : op2 Nat Nat Bool
| Pair {a b} : op2 a b (Prod a b) | Cons {a} : op2 a (List a) (List a)
| Join : op2 (Prod Num Tree) (Prod Num Tree) Tree.

Definition apply2 {a b c} (o : op2 a b c) : val a -> val b -> val c :=
  match o with
  | Add => Qplus | Subtract => Qminus | Multiply => Qmult | Divide => Qdiv | AtMost => Qle_bool
  | Plus => Nat.add | Minus => Nat.sub | Less => Nat.ltb
  | Pair => pair | Cons => cons
  | Join => fun '(la, a) '(lb, b) => Fork la a lb b
  end.

(** * Programs

    A variable of type t is a [var t], and is bound by a function of Coq. A program is written
    for every [var] at once, so it cannot look into a variable except by these constructs. For
    example, [Let e (fun x => Op2 Add (Var x) (Var x))] is "let x = e in x + x". *)
Section Terms.
Context {var : ty -> Type}.

(** The last four are the only loops. [OnList l empty cell] is the function f(l), where

        f([])(x) = empty x        f(y :: rest)(x) = cell y rest f(rest) x.

    The other three do the same for a number, a position and a shape. To make such a function is
    only to note l and the variables in scope. Nothing runs until a [Call], which reads one cell
    of l and runs one body. *)
Inductive term : ty -> Type :=
| Var {t} : var t -> term t
| Op0 {a} : op0 a -> term a
| Op1 {a b} : op1 a b -> term a -> term b
| Op2 {a b c} : op2 a b c -> term a -> term b -> term c
| Let {a t} : term a -> (var a -> term t) -> term t
| If {t} : term Bool -> term t -> term t -> term t
| MatchPair {a b t} : term (Prod a b) -> (var a -> var b -> term t) -> term t
| MatchSum {a b t} : term (Sum a b) -> (var a -> term t) -> (var b -> term t) -> term t
| MatchOption {a t} : term (Option a) -> term t -> (var a -> term t) -> term t
| Call {a t} : term (Fun a t) -> term a -> term t
| OnNat {a t} (n : term Nat) (zero : var a -> term t)
    (next : var (Fun a t) -> var a -> term t) : term (Fun a t)
| OnList {b a t} (l : term (List b)) (empty : var a -> term t)
    (cell : var b -> var (List b) -> var (Fun a t) -> var a -> term t) : term (Fun a t)
| OnPosition {a t} (v : term Position) (root : var a -> term t)
    (left right : var Position -> var (Fun a t) -> var a -> term t) : term (Fun a t)
| OnTree {a t} (s : term Tree) (demand : var Num -> var a -> term t)
    (center blank : var a -> term t)
    (fork : var Num -> var Tree -> var (Fun a t) -> var Num -> var Tree -> var (Fun a t) ->
            var a -> term t) : term (Fun a t).
End Terms.
Arguments term : clear implicits.

(** * The interpreter

    [eval] gives the value of a program. [cost] charges 1 for every construct that is evaluated,
    each time that it is evaluated. The value of a function pairs the two for its body. *)
Local Notation function eval cost body := (fun x => eval (body x), fun x => cost (body x)).

Fixpoint eval {t} (e : term val t) : val t :=
  match e with
  | Var x => x
  | Op0 o => apply0 o
  | Op1 o x => apply1 o (eval x)
  | Op2 o x y => apply2 o (eval x) (eval y)
  | Let x body => eval (body (eval x))
  | If test yes no => if eval test then eval yes else eval no
  | MatchPair p body => let (x, y) := eval p in eval (body x y)
  | MatchSum s f g => match eval s with inl x => eval (f x) | inr y => eval (g y) end
  | MatchOption o none f => match eval o with None => eval none | Some x => eval (f x) end
  | Call f x => fst (eval f) (eval x)
  | OnNat n zero next =>
      (fix on n := match n with
       | O => function eval cost zero
       | S n => function eval cost (next (on n))
       end) (eval n)
  | OnList l empty cell =>
      (fix on l := match l with
       | nil => function eval cost empty
       | y :: l => function eval cost (cell y l (on l))
       end) (eval l)
  | OnPosition v root goleft goright =>
      (fix on v := match v with
       | xH => function eval cost root
       | xO v => function eval cost (goleft v (on v))
       | xI v => function eval cost (goright v (on v))
       end) (eval v)
  | OnTree s demand center blank fork =>
      (fix on s := match s with
       | Tip (Demand w) => function eval cost (demand w)
       | Tip Center => function eval cost center
       | Tip Blank => function eval cost blank
       | Fork la a lb b => function eval cost (fork la a (on a) lb b (on b))
       end) (eval s)
  end

with cost {t} (e : term val t) : nat :=
  S match e with
  | Var _ | Op0 _ => 0
  | Op1 _ x => cost x
  | Op2 _ x y => cost x + cost y
  | Let x body => cost x + cost (body (eval x))
  | If test yes no => cost test + if eval test then cost yes else cost no
  | MatchPair p body => cost p + let (x, y) := eval p in cost (body x y)
  | MatchSum s f g => cost s + match eval s with inl x => cost (f x) | inr y => cost (g y) end
  | MatchOption o none f => cost o + match eval o with None => cost none | Some x => cost (f x) end
  | Call f x => cost f + cost x + snd (eval f) (eval x)
  | OnNat x _ _ | OnList x _ _ | OnPosition x _ _ _ | OnTree x _ _ _ _ => cost x
  end%nat.
