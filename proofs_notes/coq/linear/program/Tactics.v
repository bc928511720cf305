(** The tactic [run], which proves [computes (F x) v bound]. It follows the text of F along every
    branch with the rules of Rules.v, and adds up the steps. For a subprogram it uses what is
    already proved. What it cannot close is left as an equation of values or a bound on the sum. *)
From KCenter Require Export Rules.

(** What is proved about subprograms, and what meets their conditions. *)
Create HintDb programs discriminated.
#[export] Hint Constants Opaque : programs.
#[export] Hint Transparent val : programs.

(** Other names for types. [lia] would take two lengths for different if their types read so. *)
Create HintDb aliases.
#[export] Hint Unfold Spec.vertex : aliases.
Ltac plain_types := cbn [val] in *; autounfold with aliases in *.

Ltac arithmetic_on_sizes := cbn [size length fst snd] in *; plain_types; lia.
Ltac side_condition := solve [assumption | arithmetic_on_sizes | eauto 4 with programs].

Ltac head e := lazymatch e with ?f _ => head f | _ => e end.

(** Finds [computes e _ _] among the hypotheses that name the program, or among the hints. Failing
    that, e is a recursive call, and one of the hypotheses is that of the induction. *)
Ltac look_up :=
  try match goal with
  | H : stands_for ?f _ |- computes (Call (Var ?f) _) _ _ => apply H
  end;
  let F := lazymatch goal with |- computes ?e _ _ => head e end in
  match goal with
  | H : context [F] |- _ => solve [eapply H; side_condition]
  | _ => solve [eauto 5 with programs nocore]
  | H : context [@computes] |- _ => solve [eapply H; side_condition]
  end.

Ltac step :=
  lazymatch goal with
  | |- after _ ?e _ =>
      lazymatch e with
      | Var _ => apply rule_Var
      | Op0 _ => apply rule_Op0
      | Op1 _ _ => apply rule_Op1
      | Op2 _ _ _ => apply rule_Op2
      | Let _ _ => apply rule_Let
      | If _ _ _ => apply rule_If
      | MatchPair _ _ => apply rule_MatchPair
      | MatchSum _ _ _ => apply rule_MatchSum
      | MatchOption _ _ _ => apply rule_MatchOption
      | MatchList _ _ _ => apply rule_MatchList
      | MatchPosition _ _ _ _ => apply rule_MatchPosition
      | MatchTree _ _ _ _ _ => apply rule_MatchTree
      | Call _ (Var _) => eapply rule_known; [look_up|]
      | Call _ _ => apply rule_Call
      | match ?v with _ => _ end => tryif is_var v then destruct v else destruct v eqn:?
      | _ => eapply rule_known; [look_up|]
      end
  end; cbv beta iota delta [apply0 apply1 apply2 addition subtraction]; cbn [val].

(** Runs the program as far as it can, along every branch. *)
Ltac steps := repeat step.

(** Closes the branches whose value is the right one as it stands, and whose bound is linear. *)
Ltac conclude :=
  try (lazymatch goal with |- _ = _ /\ _ <= _ => split end;
       [try reflexivity|try arithmetic_on_sizes]).

(** Starts on [computes (F x) v bound]. It unfolds F, and the fold or recursion that F may be. *)
Ltac start :=
  intros; apply start_run;
  lazymatch goal with |- after _ ?e _ => let F := head e in unfold F end;
  try lazymatch goal with
  | |- after _ (FoldList _ _ _) _ => apply rule_FoldList
  | |- after _ (FoldTree _ _ _ _ _) _ => apply rule_FoldTree
  | |- after _ (RecNat _ _ _ _) _ => apply rule_RecNat
  | |- after _ (RecList _ _ _ _) _ => apply rule_RecList
  | |- after _ (RecPosition _ _ _ _ _) _ => apply rule_RecPosition
  | |- after _ (RecTree _ _ _ _ _ _) _ => apply rule_RecTree
  end; intros; cbv zeta; plain_types.

Ltac run := start; steps; conclude.

(** * The operators of Syntax.v *)

Lemma Not_computes x : computes (@Not val x) (negb x) 3.
Proof. run. Qed.
Lemma And_computes x y : computes (@And val x y) (x && y) 3.
Proof. run. Qed.
Lemma Or_computes x y : computes (@Or val x y) (x || y) 3.
Proof. run. Qed.
Lemma First_computes a b p : computes (@First val a b p) (fst p) 3.
Proof. run. Qed.
Lemma Second_computes a b p : computes (@Second val a b p) (snd p) 3.
Proof. run. Qed.
#[export] Hint Resolve Not_computes And_computes Or_computes First_computes Second_computes
  : programs.

Lemma NoMore_computes m n : computes (@NoMore val m n) (m <=? n)%nat 7.
Proof. rewrite Nat.leb_antisym. run. Qed.
#[export] Hint Resolve NoMore_computes : programs.

Lemma Equal_computes m n : computes (@Equal val m n) (m =? n)%nat 15.
Proof.
  run; destruct (Nat.eqb_spec m n), (Nat.leb_spec m n), (Nat.leb_spec n m); (easy || lia).
Qed.
#[export] Hint Resolve Equal_computes : programs.
