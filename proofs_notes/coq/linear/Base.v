(** The two base cases of the recursion. With few demands, r* is found among the candidate radii
    (Lemma 1.1). With no new center, it is the largest cost of a demand at its nearest old one. *)

From Coq Require Import List QArith Lqa Lia.
From KCenter Require Import Spec Lists Certificate Balls Duality Optimum ShapeFacts Surgery Sweep.
Import ListNotations.

(** * The optimal radius *)

Lemma optimal_nonneg G p r : optimal G p r -> 0 <= r.
Proof. now intros [[centers [Hr _]] _]. Qed.

Lemma optimal_eq G p r s : r == s -> optimal G p r -> optimal G p s.
Proof.
  intros Hequal [(centers & Hr & Hfew & Hsites & Hserved) Hleast]. split.
  - exists centers. unfold achieves. setoid_rewrite <- Hequal. auto.
  - intros r' others. rewrite <- Hequal. apply Hleast.
Qed.

Lemma some_center t : (0 < centers t)%nat -> exists o, at_ t o = Center.
Proof.
  induction t as [m|la a IHa lb b IHb]; simpl; intros Hsome; [exists xH; now destruct m|].
  destruct (centers a); [destruct IHb as [o Ho]; [lia|now exists (xI o)]|].
  destruct IHa as [o Ho]; [lia|now exists (xO o)].
Qed.

Lemma shape_has_optimum t p : sound t -> (0 < p + centers t)%nat -> exists r, optimal (inst t) p r.
Proof.
  intros Hvalid%inst_valid Hsome. apply (lemma_1_1 _ Hvalid). destruct p as [|p]; [left|right].
  - destruct (some_center t Hsome) as [o Ho]. exists (At o). apply existing_inst. eauto.
  - split; [lia|]. exists (At xH). apply site_anywhere; [reflexivity|].
    unfold on_tree. rewrite vertices_inst. apply root_in.
Qed.

(** At a positive optimum, the open balls of p + 1 demands form a packing. *)
Lemma packing_at_optimum t p r : sound t -> optimal (inst t) p r -> 0 < r ->
  exists P, packing (inst t) Open r P /\ length P = S p.
Proof.
  intros Hvalid%inst_valid Hoptimal Hr.
  destruct (proj2 (lemma_2_4 _ Hvalid Open p r r Hoptimal Hr)) as [P [HP|(v & _ & Hv)]];
    [arithmetic|eauto|].
  now apply stranded_needs_listed in Hv as [vs Hlisted].
Qed.

(** * Lemma 1.1: the candidate radii *)

(** The radius at which the balls of two marked tips touch. An old center has the mass 0, and
    [/ 0] is 0, so its ball is a point. *)
Definition balance t (u v : vertex) : Q := span t u v / (/ mass (at_ t u) + / mass (at_ t v)).

Lemma balls_touch t r u v : sound t -> demand (inst t) u ->
  span t u v == reach_at r t u + reach_at r t v -> r == balance t u v.
Proof.
  intros Hsound Hu Htouch. unfold demand in Hu. rewrite weight_inst in Hu.
  apply Qinv_lt_0_compat in Hu.
  pose proof (Qinv_le_0_compat _ (proj1 (mass_sound t Hsound v))) as Hv.
  unfold balance. rewrite Htouch. unfold reach_at, Qdiv.
  rewrite <- Qmult_plus_distr_r. symmetry. apply Qdiv_mult_l. lra.
Qed.

(** [R] holds the balance radius of every two marked tips, and perhaps more. *)
Definition lists_radii t (R : list Q) : Prop :=
  forall u v, at_ t u <> Blank -> at_ t v <> Blank -> u <> v ->
    exists r, In r R /\ r == balance t u v.

(** If no two balls touched at the optimum, the packing of open balls would be one of closed balls
    too, and the optimum would be larger. *)
Theorem lemma_1_1_radii t p r R : sound t -> optimal (inst t) p r -> 0 < r -> lists_radii t R ->
  exists c, In c R /\ c == r.
Proof.
  intros Hsound Hoptimal Hr HR.
  destruct (some_or_all (fun c => c == r) (fun c => ~ c == r) R) as [|Hnone]; [|assumption|exfalso].
  { intros c _. destruct (Qeq_dec c r); auto. }
  assert (Hmarked : forall v, demand (inst t) v -> at_ t v <> Blank).
  { intros v [w Hw]%(demand_inst t Hsound). congruence. }
  assert (Hoverlap : forall u v, demand (inst t) u -> at_ t v <> Blank -> u <> v ->
            span t u v <= reach_at r t u + reach_at r t v -> span t u v < reach_at r t u + reach_at r t v).
  { intros u v Hu Hv Hdistinct [|Htouch%balls_touch]%Qle_lteq; auto.
    destruct (HR u v) as (c & Hc & Hbalance); auto. destruct (Hnone c Hc). lra. }
  destruct (packing_at_optimum t p r) as (P & (Hdistinct & Hactive & Hapart) & Hlength); auto.
  destruct Hoptimal as [[centers Hcenters] _].
  apply (witness_bounds_radius (inst t) Closed p r r P centers); [|assumption|apply Qle_refl].
  left. split; [|assumption]. split; [assumption|split].
  - intros v [Hv Hunserved]%Hactive. split; [assumption|]. intros x Hx Hserved.
    apply (Hunserved x Hx). apply existing_inst in Hx as (o & -> & Ho).
    rewrite served_inst in * by assumption. apply Hoverlap; auto; [congruence|].
    intros ->. apply (demand_inst t Hsound) in Hv as [w Hw]. congruence.
  - intros u v Hu Hv Hne Hmeet. apply (Hapart u v Hu Hv Hne).
    apply Hactive in Hu as [Hu _], Hv as [Hv _].
    rewrite meet_inst in * by assumption. now apply Hoverlap; auto.
Qed.

(** * Listing the candidates *)

(** For each tip, the inverse of its weight and its depth. *)
Definition deeper (len : Q) : list (Q * Q) -> list (Q * Q) := map (fun '(i, d) => (i, len + d)).

Fixpoint tips t : list (Q * Q) :=
  match t with
  | Tip (Demand w) => [(1 / w, 0)]
  | Tip _ => [(0, 0)]
  | Fork la a lb b => deeper la (tips a) ++ deeper lb (tips b)
  end.

Definition balances (xs ys : list (Q * Q)) : list Q :=
  flat_map (fun '(i, d) => map (fun '(j, e) => (d + e) / (i + j)) ys) xs.

(** Each pair of tips is listed at the fork where their paths part. *)
Fixpoint radii t : list Q :=
  match t with
  | Tip _ => []
  | Fork la a lb b => balances (deeper la (tips a)) (deeper lb (tips b)) ++ radii a ++ radii b
  end.

Lemma in_deeper len i d xs : In (i, d) xs -> In (i, len + d) (deeper len xs).
Proof. apply (in_map (fun '(i, d) => (i, len + d)) xs (i, d)). Qed.

Lemma in_tips t : forall v, at_ t v <> Blank ->
  exists i, In (i, depth t v) (tips t) /\ i == / mass (at_ t v).
Proof.
  induction t as [m|la a IHa lb b IHb]; intros [v|v|] Hv; try easy; simpl in *.
  - destruct m; eexists; (split; [now left|]); simpl; [unfold Qdiv; lra|reflexivity..].
  - destruct (IHb v Hv) as (i & Hin & Hi). eauto 7 using in_or_app, in_deeper.
  - destruct (IHa v Hv) as (i & Hin & Hi). eauto 7 using in_or_app, in_deeper.
Qed.

Lemma balance_across la a lb b u v : at_ a u <> Blank -> at_ b v <> Blank ->
  exists r, In r (balances (deeper la (tips a)) (deeper lb (tips b))) /\
            r == balance (Fork la a lb b) (xO u) (xI v).
Proof.
  intros (i & Hu%(in_deeper la) & Hi)%in_tips (j & Hv%(in_deeper lb) & Hj)%in_tips.
  exists ((la + depth a u + (lb + depth b v)) / (i + j)). split; [|now rewrite Hi, Hj].
  apply in_flat_map. eexists. split; [exact Hu|]. apply in_map_iff. now eexists (_, _).
Qed.

Lemma balance_sym t u v : balance t u v == balance t v u.
Proof. unfold balance. now rewrite span_sym, Qplus_comm. Qed.

Lemma radii_complete t : lists_radii t (radii t).
Proof.
  induction t as [m|la a IHa lb b IHb]; intros [u|u|] [v|v|] Hu Hv Hne; try easy; cbn [radii].
  - destruct (IHb u v Hu Hv) as (r & Hin & Hr); [congruence|]. eauto 8 using in_or_app.
  - destruct (balance_across la a lb b v u Hv Hu) as (r & Hin & Hr).
    rewrite balance_sym in Hr. eauto using in_or_app.
  - destruct (balance_across la a lb b u v Hu Hv) as (r & Hin & Hr). eauto using in_or_app.
  - destruct (IHa u v Hu Hv) as (r & Hin & Hr); [congruence|]. eauto 8 using in_or_app.
Qed.

Lemma tips_length t : (length (tips t) <= size t)%nat.
Proof.
  induction t as [[]|la a IHa lb b IHb]; simpl; auto.
  unfold deeper. rewrite app_length, !map_length. lia.
Qed.

Lemma balances_length xs ys : length (balances xs ys) = (length xs * length ys)%nat.
Proof.
  induction xs as [|[i d] xs IH]; simpl; [reflexivity|]. now rewrite app_length, map_length, IH.
Qed.

Lemma radii_length t : (length (radii t) <= size t * size t)%nat.
Proof.
  induction t as [|la a IHa lb b IHb]; cbn [radii size]; [simpl; lia|].
  rewrite !app_length, balances_length. unfold deeper. rewrite !map_length.
  pose proof (Nat.mul_le_mono _ _ _ _ (tips_length a) (tips_length b)). lia.
Qed.

(** * Few demands *)

(** Take [r] if it beats the best radius so far and the test finds that r <= r*. *)
Definition raise t (p : nat) (r best : Q) : Q :=
  if Qle_bool r best then best else if (p <? needed Open r t)%nat then r else best.

Definition few_demands t (p : nat) : Q := fold_right (raise t p) 0 (radii t).

(** The search ends at the largest candidate that is at most r*. *)
Lemma raise_all t p r R : sound t -> tidy t -> optimal (inst t) p r ->
  let best := fold_right (raise t p) 0 R in
  0 <= best <= r /\ forall c, In c R -> c <= r -> c <= best.
Proof.
  intros Hsound Htidy Hoptimal. induction R as [|c R [Hbest Hlargest]]; cbn [fold_right In].
  - pose proof (optimal_nonneg _ _ _ Hoptimal). split; [lra|easy].
  - set (best := fold_right _ _ _) in *. unfold raise.
    pose proof (lemma_2_4_test Open c t Hsound p r Htidy Hoptimal) as Htest. simpl in Htest.
    destruct (Qleb_spec c best); [|destruct (Nat.ltb_spec p (needed Open c t)) as [Hmany|Hfew]].
    + split; [assumption|]. intros x [<-|Hx]; auto.
    + assert (~ r < c) by (rewrite <- Htest by lra; lia).
      split; [lra|]. intros x [<-|Hx] Hxr; [|specialize (Hlargest x Hx Hxr)]; lra.
    + apply Htest in Hfew; [|lra]. split; [assumption|]. intros x [<-|Hx]; [lra|auto].
Qed.

Theorem search_radii t p r R : sound t -> tidy t -> optimal (inst t) p r -> lists_radii t R ->
  fold_right (raise t p) 0 R == r.
Proof.
  intros Hsound Htidy Hoptimal HR. destruct (raise_all t p r R) as [Hbest Hlargest]; auto.
  destruct (Qlt_le_dec 0 r) as [Hr|]; [|lra].
  destruct (lemma_1_1_radii t p r R) as (c & Hc & Hcr); auto. specialize (Hlargest c Hc). lra.
Qed.

Theorem few_demands_optimal t p r :
  sound t -> tidy t -> optimal (inst t) p r -> few_demands t p == r.
Proof. intros. apply search_radii; auto using radii_complete. Qed.

(** * No new center *)

(** [d] is the distance from [v] to its nearest old center. *)
Definition nearest t (v : vertex) (d : Q) : Prop :=
  (exists o, at_ t o = Center /\ d == span t v o) /\ forall o, at_ t o = Center -> d <= span t v o.

Definition highest : list Q -> Q := fold_right (fun c best => if Qle_bool c best then best else c) 0.

Lemma highest_spec L :
  0 <= highest L /\ (highest L = 0 \/ In (highest L) L) /\ forall c, In c L -> c <= highest L.
Proof.
  induction L as [|c L (Hnonneg & Hin & Hmax)]; simpl; [intuition lra|].
  destruct (Qleb_spec c (highest L)); (split; [lra|split; [tauto|]]); intros x [<-|Hx%Hmax]; lra.
Qed.

Lemma served_cost ball t r v w o : sound t -> at_ t v = Demand w -> at_ t o = Center ->
  in_ball (inst t) ball r v (At o) <-> under ball (w * span t v o) r.
Proof.
  intros Hsound Hv Ho. rewrite served_inst by (try apply demand_inst; eauto).
  unfold reach_at. rewrite Hv, Ho. simpl. pose proof (div0 r) as Hzero.
  pose proof (proj2 (mass_sound t Hsound v) w Hv) as Hw.
  assert (Hreach : w * (r / w) == r) by (apply Qmult_div_r; lra).
  destruct ball; simpl; split; nra.
Qed.

(** [L] holds what each demand costs at its nearest old center, and nothing else. *)
Theorem no_new_center t r L : sound t -> optimal (inst t) 0 r ->
  (forall v w, at_ t v = Demand w -> exists d c, nearest t v d /\ In c L /\ c == w * d) ->
  (forall c, In c L -> exists v w d, at_ t v = Demand w /\ nearest t v d /\ c == w * d) ->
  highest L == r.
Proof.
  intros Hsound Hoptimal Hall Honly. destruct (highest_spec L) as (Hnonneg & Hin & Hmax).
  pose proof (optimal_nonneg _ _ _ Hoptimal) as Hr. apply Qle_antisym.
  - (* The old centers serve the costliest demand within r. *)
    destruct Hin as [->|(v & w & d & Hv & [_ Hnearest] & Hcost)%Honly]; [assumption|].
    destruct Hoptimal as [[[|c centers] Hachieves] _]; [|now destruct Hachieves as (_ & Hfew & _)].
    apply (achieves_serves _ Closed _ r) in Hachieves as [_ Hserves]; [|apply Qle_refl].
    destruct (Hserves v) as (x & (o & -> & Ho)%existing_inst & Hserved); [apply demand_inst; eauto|].
    rewrite served_cost in Hserved by eassumption. simpl in Hserved.
    pose proof (proj2 (mass_sound t Hsound v) w Hv). specialize (Hnearest o Ho). nra.
  - (* Some demand has no old center in its open ball of radius r. *)
    destruct (Qlt_le_dec 0 r) as [Hpositive|]; [|lra].
    destruct (packing_at_optimum t 0 r) as ([|v P] & (_ & Hactive & _) & Hlength); try easy.
    destruct (Hactive v) as [[w Hv]%(demand_inst t Hsound) Hunserved]; [now left|].
    destruct (Hall v w Hv) as (d & c & [(o & Ho & Hd) _] & Hc%Hmax & Hcost).
    specialize (Hunserved (At o) ltac:(apply existing_inst; eauto)).
    rewrite served_cost in Hunserved by eassumption. simpl in Hunserved. rewrite Hd in Hcost. lra.
Qed.
