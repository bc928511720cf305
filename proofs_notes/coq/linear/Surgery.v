(** Lemma 4.1. On shapes, deleting, splicing and flagging are one pass, which drops the blank tips.
    The forks that stay are the flagged vertices. *)

From Coq Require Import List QArith Lqa Lia.
From KCenter Require Import Spec ShapeFacts Isometry.
Import ListNotations.

Arguments Qred : simpl never.

(** What is left of [t], if anything, and how far its root is below that of [t]. *)
Fixpoint squeeze t : option (Q * shape) :=
  match t with
  | Tip Blank => None
  | Tip m => Some (0, Tip m)
  | Fork la a lb b =>
      match squeeze a, squeeze b with
      | None, None => None
      | Some (d, s), None => Some (Qred (la + d), s)
      | None, Some (d, s) => Some (Qred (lb + d), s)
      | Some (da, sa), Some (db, sb) => Some (0, Fork (Qred (la + da)) sa (Qred (lb + db)) sb)
      end
  end.

(** * The ways in which something is left. The proofs below are inductions on this relation. *)

Inductive squeezed : shape -> Q -> shape -> Prop :=
| marked_tip m : m <> Blank -> squeezed (Tip m) 0 (Tip m)
| only_left la a lb b d s : squeezed a d s -> squeeze a = Some (d, s) -> squeeze b = None ->
    squeezed (Fork la a lb b) (Qred (la + d)) s
| only_right la a lb b d s : squeezed b d s -> squeeze a = None -> squeeze b = Some (d, s) ->
    squeezed (Fork la a lb b) (Qred (lb + d)) s
| both_sides la a lb b da sa db sb : squeezed a da sa -> squeezed b db sb ->
    squeeze a = Some (da, sa) -> squeeze b = Some (db, sb) ->
    squeezed (Fork la a lb b) 0 (Fork (Qred (la + da)) sa (Qred (lb + db)) sb).

Lemma squeeze_some t : forall d s, squeeze t = Some (d, s) -> squeezed t d s.
Proof.
  induction t as [m|la a IHa lb b IHb]; simpl; intros d s.
  - destruct m; intros [= <- <-]; now constructor.
  - destruct (squeeze a) as [[]|] eqn:Ha, (squeeze b) as [[]|] eqn:Hb; intros [= <- <-];
      [apply both_sides|apply only_left|apply only_right]; auto.
Qed.

Lemma squeeze_none t : squeeze t = None -> forall v, at_ t v = Blank.
Proof.
  induction t as [[]|la a IHa lb b IHb]; simpl; try easy; [now intros _ []|].
  destruct (squeeze a) as [[]|], (squeeze b) as [[]|]; try easy. intros _ []; auto.
Qed.

Lemma squeeze_tidy t d s : squeeze t = Some (d, s) -> tidy s.
Proof. intros Hs%squeeze_some. induction Hs; simpl; auto. Qed.

Lemma squeezed_sound t d s : squeezed t d s -> sound t -> 0 <= d /\ sound s.
Proof. induction 1; simpl; rewrite ?Qred_correct; intuition lra. Qed.

(** All demands and old centers stay, and there is one fork fewer than there are of those. *)
Theorem squeeze_counts t : forall d s, squeeze t = Some (d, s) ->
  (demands s = demands t /\ centers s = centers t /\ S (size s) = 2 * (demands t + centers t))%nat.
Proof.
  enough (match squeeze t with
          | Some (_, s) =>
              demands s = demands t /\ centers s = centers t /\
              S (size s) = 2 * (demands t + centers t)
          | None => demands t = 0 /\ centers t = 0
          end)%nat as Hcounts by (intros d s Hs; now rewrite Hs in Hcounts).
  induction t as [[]|la a IHa lb b IHb]; simpl; auto.
  destruct (squeeze a) as [[]|], (squeeze b) as [[]|]; simpl; lia.
Qed.

(** * The marked tips keep their marks and their distances *)

(** Where the marked tip [v] goes. The algorithm never computes this. *)
Fixpoint move t (v : vertex) : vertex :=
  match t, v with
  | Fork _ a _ b, xO v => if squeeze b then xO (move a v) else move a v
  | Fork _ a _ b, xI v => if squeeze a then xI (move b v) else move b v
  | _, _ => xH
  end.

(** Compute [move] one step, and dismiss a position in a subtree that is all blank. *)
Local Ltac follow_move :=
  simpl in *; try congruence;
  try match goal with
      | Hnone : squeeze ?t = None, Hv : at_ ?t _ <> Blank |- _ => now rewrite squeeze_none in Hv
      end;
  repeat match goal with H : squeeze _ = _ |- _ => rewrite H end; simpl; rewrite ?Qred_correct.

Lemma move_mark t d s :
  squeezed t d s -> forall v, at_ t v <> Blank -> at_ s (move t v) = at_ t v.
Proof. induction 1; intros [v|v|] Hv; follow_move; auto. Qed.

Lemma move_depth t d s :
  squeezed t d s -> forall v, at_ t v <> Blank -> depth t v == d + depth s (move t v).
Proof.
  induction 1 as [|? ? ? ? ? ? _ IH|? ? ? ? ? ? _ IH|? ? ? ? ? ? ? ? _ IHa _ IHb];
    intros [v|v|] Hv; follow_move;
    first [rewrite (IH v Hv)|rewrite (IHa v Hv)|rewrite (IHb v Hv)|idtac]; lra.
Qed.

Lemma move_span t d s : squeezed t d s ->
  forall u v, at_ t u <> Blank -> at_ t v <> Blank -> span t u v == span s (move t u) (move t v).
Proof.
  induction 1 as [| | |la a lb b da sa db sb Ha IHa Hb IHb];
    intros [u|u|] [v|v|] Hu Hv; follow_move; auto; try reflexivity;
    rewrite (move_depth a da sa Ha), (move_depth b db sb Hb) by assumption; lra.
Qed.

Lemma move_onto t d s :
  squeezed t d s -> forall v, at_ s v <> Blank -> exists u, at_ t u <> Blank /\ move t u = v.
Proof.
  induction 1 as [|? ? ? ? ? ? _ IH|? ? ? ? ? ? _ IH|? ? ? ? ? ? ? ? _ IHa _ IHb]; intros v Hv.
  - exists xH. now destruct v.
  - destruct (IH v Hv) as (u & Hu & <-). exists (xO u). now follow_move.
  - destruct (IH v Hv) as (u & Hu & <-). exists (xI u). now follow_move.
  - destruct v as [v|v|]; [| |easy].
    + destruct (IHb v Hv) as (u & Hu & <-). exists (xI u). now follow_move.
    + destruct (IHa v Hv) as (u & Hu & <-). exists (xO u). now follow_move.
Qed.

(** The surgery keeps the optimal radius. *)
Theorem lemma_4_1 t d s k r : sound t -> squeeze t = Some (d, s) ->
  sound s /\ (optimal (inst t) k r <-> optimal (inst s) k r).
Proof.
  intros Ht Hsqueezed%squeeze_some. destruct (squeezed_sound _ _ _ Hsqueezed Ht) as [_ Hs].
  split; [assumption|].
  pose proof (move_mark _ _ _ Hsqueezed) as Hmark. pose proof (move_onto _ _ _ Hsqueezed) as Honto.
  pose proof (move_span _ _ _ Hsqueezed) as Hspan.
  set (goes_to u v := at_ t u <> Blank /\ move t u = v).
  assert (Hforth : embeds (inst t) (inst s) goes_to).
  { apply shapes_embed; unfold goes_to; eauto.
    - intros u v [Hu <-]. auto.
    - intros u v u' v' [Hu <-] [Hu' <-]. auto. }
  assert (Hback : embeds (inst s) (inst t) (fun v u => goes_to u v)).
  { apply shapes_embed; unfold goes_to; eauto.
    - intros v u [Hu <-]. now rewrite Hmark.
    - intros v u v' u' [Hu <-] [Hu' <-]. symmetry. auto. }
  split; eapply same_optimum; eauto using inst_valid.
Qed.
