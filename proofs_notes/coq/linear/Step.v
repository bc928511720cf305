(** Algorithm 1, the existing theorem on rounds and the surgery fit together, with round/ unchanged. *)
From Coq Require Import List QArith.
From KCenter Require Import Spec Round KeepsRadius Shape Surgery Cuts.

Definition erased (keep : bool) m := match m with Demand _ => if keep then m else Blank | _ => m end.
Fixpoint erase (H : region) t :=
  match t with Tip m => Tip (erased (H xH) m)
  | Fork la a lb b => Fork la (erase (fun v => H (xO v)) a) lb (erase (fun v => H (xI v)) b) end.
Lemma erase_spec t : forall H, nodes (erase H t) = nodes t /\ links (erase H t) = links t /\
  (sound t -> sound (erase H t)) /\ forall v, at_ (erase H t) v = erased (H v) (at_ t v).
Proof.
  induction t as [m|la a IHa lb b IHb]; intros H; simpl.
  - repeat split; [now destruct m, (H xH)|now intros []].
  - destruct (IHa (fun v => H (xO v))) as (-> & -> & ? & ?), (IHb (fun v => H (xI v))) as (-> & -> & ? & ?).
    repeat split; try tauto. now intros [].
Qed.
Lemma erase_is_restrict H t : inst (erase H t) = restrict (inst t) H (existing (inst t)).
Proof.
  destruct (erase_spec t H) as (N & L & _ & A). unfold inst, restrict. simpl. rewrite N, L, map_map. f_equal.
  - apply map_ext. intros v. rewrite A. now destruct (at_ t v), (H v).
  - f_equal. apply filter_ext. intros v. rewrite A. now destruct (at_ t v), (H v).
Qed.
Theorem step t p r m P d s : sound t -> optimal (inst t) p r -> 0 < r ->
  (let cs := snd (cuts m t) in round (inst t) p r (map (candidate_at cs) cs) P) ->
  squeeze (erase (outside (among P)) t) = Some (d, s) -> optimal (inst s) p r.
Proof.
  intros St O Hr R E. apply (lemma_4_1 _ d s p r (proj1 (proj2 (proj2 (erase_spec t _))) St) E). rewrite erase_is_restrict.
  eapply round_keeps_the_radius; eauto using inst_valid; [|apply lemma_3_1_lie].
  unfold old_centers. simpl. induction (filter _ _); simpl; congruence.
Qed.
