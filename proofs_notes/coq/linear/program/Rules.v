(** How to prove what a program returns and what it costs: one rule for each construct.
    Unfolding the interpreter instead would take too long. Tactics.v applies the rules. *)
From Coq Require Export List QArith NArith Lia Bool ZifyBool.
From KCenter Require Export ShapeFacts Language Syntax.
Export ListNotations.

(** Bounds are binary numbers, since their constants are too large to write in unary. *)
Coercion N.of_nat : nat >-> N.
Open Scope N_scope.

(** The program e returns v in at most the given number of steps. *)
Definition computes {t} (e : term val t) (v : val t) (bound : N) := eval e = v /\ cost e <= bound.

Lemma computes_within {t} (e : term val t) v m n : computes e v m -> m <= n -> computes e v n.
Proof. intros [Hv Hm] Hn. split; [assumption|lia]. Qed.

(** If e is run after [spent] steps, then [post] holds of its value and a bound on all the steps. *)
Definition after {t} (spent : N) (e : term val t) (post : val t -> N -> Prop) :=
  exists total, spent + cost e <= total /\ post (eval e) total.

Lemma start_run {t} (e : term val t) v bound :
  after 0 e (fun result total => result = v /\ total <= bound) -> computes e v bound.
Proof. intros (total & Htotal & Hv & Hbound). split; [assumption|lia]. Qed.

(** The function f, called from a variable, does what the programs [whole x] do. *)
Definition stands_for {a t} (f : val (Fun a t)) (whole : val a -> term val t) :=
  forall x v bound, computes (whole x) v bound -> computes (Call (Var f) (Var x)) v bound.

Lemma cost_positive {t} (e : term val t) : (1 <= cost e)%nat.
Proof. destruct e; apply le_n_S, Nat.le_0_l. Qed.

Lemma stands_for_eval {a t} (f : term val (Fun a t)) :
  stands_for (eval f) (fun x => Call f (Var x)).
Proof.
  intros x v bound [Hv Hbound]. split; [exact Hv|].
  pose proof (cost_positive f).
  change (S (cost f + 1 + snd (eval f) x) <= bound) in Hbound.
  change (S (1 + 1 + snd (eval f) x) <= bound). lia.
Qed.

(** * The rules *)
Section Rules.
Context {t : ty} (n : N) (post : val t -> N -> Prop).

Lemma rule_known e v bound : computes e v bound -> post v (n + bound) -> after n e post.
Proof. intros [<- Hbound] Hpost. exists (n + bound). split; [lia|assumption]. Qed.

(** Most rules are cases of these two: e does what one other program does, or two in a row. *)
Lemma by_one (e body : term val t) (extra : nat) :
  eval e = eval body -> cost e = (extra + cost body)%nat ->
  after (n + extra) body post -> after n e post.
Proof. intros Hv Hcost (total & ? & ?). exists total. rewrite Hv. split; [lia|assumption]. Qed.

Lemma by_two {a} (e : term val t) (x : term val a) (body : val a -> term val t) (extra : nat) :
  eval e = eval (body (eval x)) -> (cost e <= extra + cost x + cost (body (eval x)))%nat ->
  after (n + extra) x (fun v n => after n (body v) post) -> after n e post.
Proof.
  intros Hv Hcost (? & ? & total & ? & ?). exists total. rewrite Hv. split; [lia|assumption].
Qed.

Lemma rule_Var x : post x (n + 1) -> after n (Var x) post.
Proof. now apply rule_known. Qed.

Lemma rule_Op0 o : post (apply0 o) (n + 1) -> after n (Op0 o) post.
Proof. now apply rule_known. Qed.

Lemma rule_Op1 {a} (o : op1 a t) x :
  after (n + 1) x (fun u n => post (apply1 o u) n) -> after n (Op1 o x) post.
Proof.
  intros (total & ? & ?). exists total. split; [|assumption].
  change (cost (Op1 o x)) with (S (cost x)). lia.
Qed.

Lemma rule_Op2 {a b} (o : op2 a b t) x y :
  after (n + 1) x (fun u n => after n y (fun v n => post (apply2 o u v) n)) ->
  after n (Op2 o x y) post.
Proof.
  intros (? & ? & total & ? & ?). exists total. split; [|assumption].
  change (cost (Op2 o x y)) with (S (cost x + cost y)). lia.
Qed.

Lemma rule_Let {a} (x : term val a) body :
  after (n + 1) x (fun v n => after n (body v) post) -> after n (Let x body) post.
Proof. now apply (by_two _ x body 1). Qed.

Lemma rule_Call {a} (f : val (Fun a t)) x :
  after n x (fun v n => after n (Call (Var f) (Var v)) post) -> after n (Call (Var f) x) post.
Proof.
  rewrite <- (N.add_0_r n) at 1. apply (by_two _ x (fun v => Call (Var f) (Var v)) 0); [easy|].
  change (S (1 + cost x + snd f (eval x)) <= cost x + S (1 + 1 + snd f (eval x)))%nat. lia.
Qed.

(** Proves the rule of a construct that looks at the value of x and goes on with one branch. *)
Local Ltac branch :=
  lazymatch goal with
  | |- after (_ + ?extra) ?x (fun v m => after m (@?body v) _) -> _ =>
      apply (by_two _ x body (N.to_nat extra)); simpl; destruct (eval x)
  end; try match goal with m : mark |- _ => destruct m end; simpl; (reflexivity || lia).

Lemma rule_If (test : term val Bool) yes no :
  after (n + 1) test (fun (v : bool) n => after n (if v then yes else no) post) ->
  after n (If test yes no) post.
Proof. branch. Qed.

Lemma rule_MatchPair {a b} (p : term val (Prod a b)) body :
  after (n + 1) p (fun v n => after n (let (x, y) := v in body x y) post) ->
  after n (MatchPair p body) post.
Proof. branch. Qed.

Lemma rule_MatchSum {a b} (s : term val (Sum a b)) f g :
  after (n + 1) s (fun v n => after n (match v with inl x => f x | inr y => g y end) post) ->
  after n (MatchSum s f g) post.
Proof. branch. Qed.

Lemma rule_MatchOption {a} (o : term val (Option a)) f g :
  after (n + 1) o (fun v n => after n (match v with None => f | Some x => g x end) post) ->
  after n (MatchOption o f g) post.
Proof. branch. Qed.

Lemma rule_MatchList {a} (l : term val (List a)) f g :
  after (n + 3) l (fun v n => after n (match v with [] => f | x :: l => g x l end) post) ->
  after n (MatchList l f g) post.
Proof. branch. Qed.

Lemma rule_MatchPosition (c : term val Position) f g h :
  after (n + 3) c (fun v n =>
    after n (match v with xH => f | xO v => g v | xI v => h v end) post) ->
  after n (MatchPosition c f g h) post.
Proof. branch. Qed.

Lemma rule_MatchTree (s : term val Tree) f g h i :
  after (n + 3) s (fun v n => after n
    match v with
    | Tip (Demand w) => f w | Tip Center => g | Tip Blank => h | Fork la a lb b => i la a lb b
    end post) ->
  after n (MatchTree s f g h i) post.
Proof. branch. Qed.

(** The rules for folds and recursion unfold them once, and are meant for a proof by induction. *)
Lemma rule_FoldList {a} (l : list (val a)) f g :
  match l with
  | [] => after (n + 4) f post
  | x :: l => after (n + 4) (FoldList (b := a) l f g) (fun v n => after n (g x v) post)
  end -> after n (FoldList (b := a) l f g) post.
Proof.
  destruct l as [|x l]; [now apply (by_one _ _ 4)|].
  apply (by_two _ _ (g x) 4); [reflexivity|]. apply le_n.
Qed.

Lemma rule_FoldTree (s : shape) f g h i :
  match s with
  | Tip (Demand w) => after (n + 4) (f w) post
  | Tip Center => after (n + 4) g post
  | Tip Blank => after (n + 4) h post
  | Fork la a lb b =>
      after (n + 4) (@FoldTree val t a f g h i) (fun x n =>
      after n (@FoldTree val t b f g h i) (fun y n => after n (i la x lb y) post))
  end -> after n (@FoldTree val t s f g h i) post.
Proof.
  destruct s as [[]|la a lb b]; try now apply (by_one _ _ 4).
  intros (? & Ha & ? & Hb & total & Hfork & Hpost). exists total. split; [|exact Hpost].
  revert Ha Hb Hfork. simpl. lia.
Qed.

Lemma rule_RecNat {a} (m : nat) (x : val a) f g :
  match m with
  | O => after (n + 4) (f x) post
  | S m => forall on, stands_for on (fun x => RecNat (a := a) m x f g) ->
      after (n + 4) (g on x) post
  end -> after n (RecNat (a := a) m x f g) post.
Proof.
  destruct m; [|intros H; generalize (H _ (stands_for_eval _))]; now apply (by_one _ _ 4).
Qed.

Lemma rule_RecList {b a} (l : list (val b)) (x : val a) f g :
  match l with
  | [] => after (n + 4) (f x) post
  | y :: l => forall on, stands_for on (fun x => RecList (b := b) (a := a) l x f g) ->
      after (n + 4) (g y l on x) post
  end -> after n (RecList (b := b) (a := a) l x f g) post.
Proof.
  destruct l; [|intros H; generalize (H _ (stands_for_eval _))]; now apply (by_one _ _ 4).
Qed.

Lemma rule_RecPosition {a} (c : positive) (x : val a) f g h :
  match c with
  | xH => after (n + 4) (f x) post
  | xO c => forall on, stands_for on (fun x => RecPosition (a := a) c x f g h) ->
      after (n + 4) (g c on x) post
  | xI c => forall on, stands_for on (fun x => RecPosition (a := a) c x f g h) ->
      after (n + 4) (h c on x) post
  end -> after n (RecPosition (a := a) c x f g h) post.
Proof.
  destruct c; try (intros H; generalize (H _ (stands_for_eval _))); now apply (by_one _ _ 4).
Qed.

Lemma rule_RecTree {u} (s : shape) (x : val u) f g h i :
  match s with
  | Tip (Demand w) => after (n + 4) (f w x) post
  | Tip Center => after (n + 4) (g x) post
  | Tip Blank => after (n + 4) (h x) post
  | Fork la a lb b => forall on_a on_b,
      stands_for on_a (fun x => RecTree (a := u) a x f g h i) ->
      stands_for on_b (fun x => RecTree (a := u) b x f g h i) ->
      after (n + 4) (i la a on_a lb b on_b x) post
  end -> after n (RecTree (a := u) s x f g h i) post.
Proof.
  destruct s as [[]|]; [..|intros H; generalize (H _ _ (stands_for_eval _) (stands_for_eval _))];
    now apply (by_one _ _ 4).
Qed.
End Rules.
