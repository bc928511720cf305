(** What Algorithm 3 erases from a shape may be pruned, in the sense of Round.v: the demands of a
    type-a component, or demands that a partner dominates (Lemma 4.5). *)

From Coq Require Import List QArith Lqa Lia Bool.
From KCenter Require Import Spec Lists TreeMetric Certificate Balls Round.
From KCenter Require Import ShapeFacts Surgery Sweep Base Passes Regions Survey Pairing Settled.
From KCenter Require Import Algorithm.
Import ListNotations.

Local Arguments Qred : simpl never.

(** [s] is [t] without the demands at the positions [P]. *)
Definition pruned_from (t : shape) (P : list vertex) (s : shape) : Prop :=
  sound s /\ inst s = prune (inst t) P.

Section Prunes.
Variables (t : shape) (H : region).
Hypothesis t_sound : sound t.

Local Notation part := (only H t).

Lemma demand_of_part v : In v (demand_positions part) -> H v = true /\ exists w, at_ t v = Demand w.
Proof. rewrite positions_only by easy. now intros [Hv%in_demand_positions Hin]%filter_In. Qed.

Lemma erase_flagged_prunes flags : length flags = demands part ->
  exists f, flags = map f (demand_positions part) /\
    pruned_from t (filter f (demand_positions part)) (fst (erase_flagged part t flags)).
Proof.
  intros (f & Hflags & ->)%erase_flagged_spec. exists f.
  repeat split; [assumption|now apply sound_only|apply inst_erased].
Qed.

Theorem prune_all_prunes :
  exists P, pruned_from t P (prune_all t part) /\ forall v, In v P -> H v = true.
Proof.
  destruct (erase_flagged_prunes (map (fun _ => true) (weights_of part []))) as (f & _ & Hpruned).
  { now rewrite weights_of_spec, app_nil_r, !map_length, demand_positions_length. }
  eexists. split; [exact Hpruned|]. now intros v [[Hv _]%demand_of_part _]%filter_In.
Qed.

(** * The entries order the demands as Lemma 4.3 does *)

Variables (r : Q) (gate : vertex).
Hypothesis gate_is_node : In gate (nodes t).

Local Notation entry_at := (entry_of part gate (center_positions t)).

Lemma entry_in_part v : In v (demand_positions part) ->
  0 < fst (fst (entry_at v)) /\ slack_at r (entry_at v) == slack (inst t) r gate v /\
  (active_at r (entry_at v) = true <-> active (inst t) Open r v).
Proof.
  intros (Hin & w & Hv)%demand_of_part.
  destruct (entry_of_spec part gate (center_positions t) v) as (cap & -> & Hcap).
  rewrite at_only, Hin, Hv in *. cbn [mass fst slack_at] in *.
  split; [now apply (mass_sound t t_sound v)|]. split.
  { unfold slack. rewrite weight_inst, Hv, Qred_correct, span_only. cbn [edges inst].
    rewrite dist_span; try easy. apply marked_in. congruence. }
  (* Both sides say that no old center costs less than r. *)
  transitivity (forall o, In o (center_positions t) -> r <= w * span part v o).
  - unfold active_at. destruct cap as [c|]; simpl in *; [|now rewrite Hcap].
    rewrite Qle_bool_iff. destruct Hcap as [(o & Ho & Hc) Hleast].
    split; [intros Hr o' Ho'%Hleast; lra|]. rewrite Hc. auto.
  - setoid_rewrite in_center_positions. setoid_rewrite span_only. split.
    + intros Hfar. split; [apply demand_inst; eauto|]. intros x (o & -> & Ho)%existing_inst.
      rewrite served_cost by eassumption. now apply Qle_not_lt, Hfar.
    + intros [_ Hunserved] o Ho. apply Qnot_lt_le. rewrite <- (served_cost Open) by eassumption.
      apply Hunserved, existing_inst. eauto.
Qed.

Lemma entries_in_order a b : In a (demand_positions part) -> In b (demand_positions part) ->
  no_later_at r (entry_at a) (entry_at b) = true -> no_later (inst t) r gate a b.
Proof.
  intros (_ & Hslack_a & Hactive_a)%entry_in_part (_ & Hslack_b & Hactive_b)%entry_in_part.
  unfold no_later_at. intros Horder Hb%Hactive_b. rewrite Hb in Horder.
  apply andb_prop in Horder as [Ha%Hactive_a Hslack%Qle_bool_iff]. split; [assumption|lra].
Qed.

Theorem prune_pairs_prunes p : tidy t -> optimal (inst t) p r -> 0 < r ->
  exists P, pruned_from t P (prune_pairs t p part gate) /\ dominated (inst t) r H gate P.
Proof.
  intros Htidy Hoptimal Hr.
  destruct (erase_flagged_prunes (pair_off (suffices t p) (survey part gate (center_positions t))))
    as (f & Hflags & Hpruned); [now rewrite pair_off_length, survey_length|].
  eexists. split; [exact Hpruned|]. intros b [Hb Hflagged]%filter_In.
  rewrite survey_spec in Hflags.
  apply (lemma_4_5_order r) with (b := b) in Hflags as (a & Ha & Hstays & Horder); try assumption.
  - split; [now apply demand_of_part|]. exists a. split; [now apply demand_of_part|].
    split; [intros [_ Hgoes]%filter_In; congruence|now apply entries_in_order].
  - intros x Hx. unfold suffices. rewrite Nat.leb_le.
    apply (lemma_2_4_test Closed); auto. now apply Qlt_le_weak.
  - apply entry_in_part.
Qed.

End Prunes.
