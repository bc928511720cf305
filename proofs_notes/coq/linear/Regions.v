(** Parts of a shape. [only H t] is [t] with the tips outside the region [H] blanked, and it is
    what [keep] and [erase_flagged] compute. It is also the subproblem of Round.v. *)

From Coq Require Import List QArith Lia Bool.
From KCenter Require Import Spec Lists Round Pruning ShapeFacts Surgery Passes.
Import ListNotations.
Local Open Scope nat_scope.

(** * Positions *)

Lemma descends_refl c : descends c c = true.
Proof. now induction c. Qed.

Lemma descends_trans c : forall d v, descends c d = true -> descends d v = true -> descends c v = true.
Proof. induction c as [c IH|c IH|]; intros [] []; simpl; trivial; discriminate || apply IH. Qed.

Lemma descends_total c : forall d v,
  descends c v = true -> descends d v = true -> descends c d = true \/ descends d c = true.
Proof. induction c; intros [] []; simpl; eauto; easy. Qed.

(** Each position is [c] itself, or lies on exactly one of the three sides that meet at [c]. *)
Variant around (c v : vertex) : bool -> bool -> bool -> Prop :=
| at_the_hub : v = c -> around c v true false false
| above_the_hub : v <> c -> around c v false false false
| to_the_left : v <> c -> around c v true true false
| to_the_right : v <> c -> around c v true false true.

Lemma three_sides c : forall v,
  around c v (descends c v) (descends (extend c 2) v) (descends (extend c 3) v).
Proof.
  induction c as [c IH|c IH|]; intros [v|v|]; simpl; try destruct (IH v); constructor; congruence.
Qed.

Lemma on_lower_side c v : on_side (true, c) v = descends c v.
Proof. unfold on_side. simpl. now destruct descends. Qed.

Lemma on_opposite_side D v : on_side (opposite D) v = negb (on_side D v).
Proof. unfold on_side. simpl. now destruct descends. Qed.

(** The only edge that leaves the subtree of [c] is the one above [c]. *)
Lemma leaving_link t : forall c u v len,
  In (u, v, len) (links t) -> descends c u <> descends c v -> v = c /\
  (c = extend u 2 \/ c = extend u 3).
Proof.
  induction t as [|la a IHa lb b IHb]; [easy|]. intros c u v len.
  intros [(x & y & -> & -> & H)|[[= <- <- <-]|[(x & y & -> & -> & H)|[= <- <- <-]]]]%in_links;
    destruct c as [c|c|]; simpl; try congruence; intros Hleaves.
  - destruct (IHb c x y len H Hleaves). intuition congruence.
  - destruct c; auto; easy.
  - destruct (IHa c x y len H Hleaves). intuition congruence.
  - destruct c; auto; easy.
Qed.

Lemma subtree_gate t c : gate (inst t) (descends c) c.
Proof.
  intros u v len [H|H] Hleaves; [right|left]; apply (leaving_link t c) in H; intuition congruence.
Qed.

(** * The marked tips, from left to right *)

Fixpoint positions (f : mark -> bool) (t : shape) : list vertex :=
  match t with
  | Tip m => if f m then [xH] else []
  | Fork _ a _ b => map xO (positions f a) ++ map xI (positions f b)
  end.

Notation demand_positions := (positions is_demand).

Lemma center_positions_eq t : center_positions t = positions is_center t.
Proof. induction t; simpl; congruence. Qed.

Lemma in_children (xs ys : list vertex) v : In v (map xO xs ++ map xI ys) <->
  match v with xO v => In v xs | xI v => In v ys | xH => False end.
Proof.
  rewrite in_app_iff, !in_map_iff. split.
  - now intros [(u & <- & Hu)|(u & <- & Hu)].
  - destruct v; eauto. easy.
Qed.

Lemma in_positions f t : f Blank = false -> forall v, In v (positions f t) <-> f (at_ t v) = true.
Proof.
  intros Hblank. induction t as [m|la a IHa lb b IHb]; intros v; simpl.
  - destruct (f m) eqn:Hm, v; simpl; intuition congruence.
  - rewrite in_children. destruct v; auto. intuition congruence.
Qed.

Lemma in_demand_positions t v : In v (demand_positions t) <-> exists w, at_ t v = Demand w.
Proof.
  rewrite in_positions by easy. destruct (at_ t v); simpl; split; eauto; easy || now intros [].
Qed.

Lemma in_center_positions t v : In v (center_positions t) <-> at_ t v = Center.
Proof. rewrite center_positions_eq, in_positions by easy. now destruct (at_ t v). Qed.

Lemma positions_distinct f t : NoDup (positions f t).
Proof.
  apply pairwise_NoDup with (fun u v => u <> v); [auto|].
  induction t as [m|la a IHa lb b IHb]; simpl; [now destruct (f m)|].
  apply pairwise_app. rewrite !pairwise_map. repeat split.
  - revert IHa. apply pairwise_weaken. congruence.
  - revert IHb. apply pairwise_weaken. congruence.
  - now intros ? ? (u & <- & _)%in_map_iff (v & <- & _)%in_map_iff.
Qed.

Lemma demand_positions_length t : length (demand_positions t) = demands t.
Proof. induction t as [[]|]; simpl; auto. rewrite app_length, !map_length. auto. Qed.

Lemma center_positions_length t : length (center_positions t) = centers t.
Proof. induction t as [[]|]; simpl; auto. rewrite app_length, !map_length. auto. Qed.

(** * Blanking all outside a region *)

Fixpoint only (H : region) (t : shape) : shape :=
  match t with
  | Tip m => Tip (if H xH then m else Blank)
  | Fork la a lb b => Fork la (only (fun v => H (xO v)) a) lb (only (fun v => H (xI v)) b)
  end.

Lemma at_only t : forall H v, at_ (only H t) v = if H v then at_ t v else Blank.
Proof. induction t; intros H [v|v|]; simpl; rewrite ?IHt1, ?IHt2; now destruct (H _). Qed.

Lemma nodes_only t : forall H, nodes (only H t) = nodes t.
Proof. induction t; intros H; simpl; now rewrite ?IHt1, ?IHt2. Qed.

Lemma links_only t : forall H, links (only H t) = links t.
Proof. induction t; intros H; simpl; now rewrite ?IHt1, ?IHt2. Qed.

Lemma size_only t : forall H, size (only H t) = size t.
Proof. induction t; intros H; simpl; now rewrite ?IHt1, ?IHt2. Qed.

Lemma depth_only t : forall H v, depth (only H t) v = depth t v.
Proof. induction t; intros H [v|v|]; simpl; now rewrite ?IHt1, ?IHt2. Qed.

Lemma span_only t : forall H u v, span (only H t) u v = span t u v.
Proof. induction t; intros H [u|u|] [v|v|]; simpl; rewrite ?depth_only; auto. Qed.

Lemma sound_only t : forall H, sound t -> sound (only H t).
Proof. induction t; intros H; simpl; [now destruct (H xH)|intuition auto]. Qed.

Lemma only_ext t : forall H H', (forall v, H v = H' v) -> only H t = only H' t.
Proof. induction t; intros H H' Hsame; simpl; [now rewrite Hsame|f_equal; auto]. Qed.

Lemma only_only t : forall H H', only H (only H' t) = only (fun v => H v && H' v) t.
Proof. induction t; intros H H'; simpl; [now destruct (H xH)|now rewrite IHt1, IHt2]. Qed.

Lemma keep_if_only kept t : keep_if kept t = only (fun _ => kept) t.
Proof. destruct kept; simpl; induction t; simpl; congruence. Qed.

Theorem keep_only D t : keep D t = only (on_side D) t.
Proof.
  destruct D as [lower c]. unfold keep, on_side. simpl. revert c.
  induction t as [m|la a IHa lb b IHb]; intros [c|c|]; cbn [keep_side];
    now rewrite keep_if_only, ?IHa, ?IHb.
Qed.

Lemma keep_subtree c t : keep (true, c) t = only (descends c) t.
Proof. rewrite keep_only. apply only_ext, on_lower_side. Qed.

(** * Counting *)

Lemma positions_only f t : f Blank = false ->
  forall H, positions f (only H t) = filter H (positions f t).
Proof.
  intros Hblank. induction t as [m|la a IHa lb b IHb]; intros H; simpl.
  - destruct (f m) eqn:Hm; simpl; destruct (H xH); now rewrite ?Hm, ?Hblank.
  - now rewrite filter_app, !filter_map, IHa, IHb.
Qed.

Lemma demands_only H t : demands (only H t) = count H (demand_positions t).
Proof. now rewrite <- demand_positions_length, positions_only. Qed.

Lemma centers_only H t : centers (only H t) = count H (center_positions t).
Proof. now rewrite <- center_positions_length, !center_positions_eq, positions_only. Qed.

Lemma count_sides D vs : count (on_side D) vs + count (on_side (opposite D)) vs = length vs.
Proof.
  rewrite (count_complement (on_side D)). f_equal. apply count_ext. intros v _.
  apply on_opposite_side.
Qed.

Lemma demands_sides D t : demands (keep D t) + demands (keep (opposite D) t) = demands t.
Proof. now rewrite !keep_only, !demands_only, count_sides, demand_positions_length. Qed.

Lemma centers_sides D t : centers (keep D t) + centers (keep (opposite D) t) = centers t.
Proof. now rewrite !keep_only, !centers_only, count_sides, center_positions_length. Qed.

Lemma demands_blank t : demands (blank t) = 0.
Proof. induction t; simpl; lia. Qed.

Lemma no_demands H t : (forall v, H v = false) -> demands (only H t) = 0.
Proof. intros Hnone. rewrite (only_ext _ _ _ Hnone), <- keep_if_only. apply demands_blank. Qed.

Lemma size_keep D t : size (keep D t) = size t.
Proof. rewrite keep_only. apply size_only. Qed.

Lemma centers_keep D t : centers (keep D t) <= centers t.
Proof. generalize (centers_sides D t). lia. Qed.

(** * Erasing demands *)

(** [t] without the demands of [part] that [f] flags. *)
Definition erased (part : shape) (f : region) (t : shape) : shape :=
  only (fun v => negb (is_demand (at_ part v) && f v)) t.

Lemma erase_flagged_only t : forall H f later, let part := only H t in
  erase_flagged part t (map f (demand_positions part) ++ later) = (erased part f t, later).
Proof.
  induction t as [m|la a IHa lb b IHb]; intros H f later; simpl.
  - unfold erased. simpl. destruct (H xH), m; simpl; auto. now destruct (f xH).
  - now rewrite map_app, !map_map, <- app_assoc, IHa, IHb.
Qed.

(** Flags, one for each demand of the part, are a function of its position. *)
Theorem erase_flagged_spec H t flags : let part := only H t in length flags = demands part ->
  exists f, flags = map f (demand_positions part) /\
    fst (erase_flagged part t flags) = erased part f t.
Proof.
  intros part Hlength. rewrite <- demand_positions_length in Hlength.
  destruct (tabulate Pos.eq_dec false _ (positions_distinct _ _) flags Hlength) as [f ->].
  exists f. split; [reflexivity|]. rewrite <- (app_nil_r (map f _)).
  unfold part. now rewrite erase_flagged_only.
Qed.

Lemma centers_erased f t : forall H, centers (erased (only H t) f t) = centers t.
Proof.
  intros H. unfold erased. rewrite centers_only, <- center_positions_length. apply count_all.
  intros v Hv%in_center_positions. rewrite at_only, Hv. now destruct (H v).
Qed.

Lemma demands_erased H f t :
  demands (erased (only H t) f t) + count f (demand_positions (only H t)) = demands t.
Proof.
  unfold erased. rewrite demands_only, positions_only, count_filter by easy.
  rewrite <- demand_positions_length, (count_complement (fun v => H v && f v)), Nat.add_comm.
  f_equal. apply count_ext. intros v [w Hv]%in_demand_positions. rewrite at_only, Hv.
  now destruct (H v).
Qed.

(** * The instances of Round.v *)

Lemma old_centers_inst t : old_centers (inst t) = filter (fun v => is_center (at_ t v)) (nodes t).
Proof. unfold old_centers. simpl. induction (filter _ _); simpl; congruence. Qed.

Lemma old_centers_length t : length (old_centers (inst t)) = centers t.
Proof.
  rewrite old_centers_inst. induction t as [[]|la a IHa lb b IHb]; auto. cbn [nodes centers].
  rewrite !filter_app, !filter_map, !app_length, !map_length, <- IHa, <- IHb. simpl.
  now rewrite Nat.add_0_r, Nat.add_comm.
Qed.

Lemma in_old_centers t v : In v (old_centers (inst t)) <-> at_ t v = Center.
Proof.
  rewrite old_centers_inst, filter_In. split; [now destruct (at_ t v)|].
  intros Hv. rewrite Hv. split; [apply marked_in; congruence|reflexivity].
Qed.

Lemma inst_only H t : inst (only H t) = subproblem (inst t) H [].
Proof.
  unfold subproblem. rewrite old_centers_inst. unfold inst, restrict. simpl.
  rewrite nodes_only, links_only, map_map, filter_filter. f_equal.
  - apply map_ext. intros v. rewrite at_only. now destruct (H v).
  - f_equal. apply filter_ext. intros v. rewrite at_only. now destruct (H v), (at_ t v).
Qed.

Lemma subproblem_ext G H H' fixed :
  (forall v, H v = H' v) -> subproblem G H fixed = subproblem G H' fixed.
Proof.
  intros Hsame. unfold subproblem, restrict. rewrite (filter_ext H H' Hsame). f_equal.
  apply map_ext. intros [v w]. now rewrite Hsame.
Qed.

Lemma inst_erased H f t :
  inst (erased (only H t) f t) = prune (inst t) (filter f (demand_positions (only H t))).
Proof.
  set (P := filter f _). unfold erased.
  rewrite inst_only, (subproblem_ext _ _ (outside (among P))); subst P.
  - unfold subproblem, prune. f_equal. simpl. rewrite <- old_centers_inst. f_equal.
    apply filter_all. intros v Hv%in_old_centers. apply negb_true_iff, not_true_is_false.
    intros [[w Hw]%in_demand_positions _]%among_true%filter_In.
    rewrite at_only, Hv in Hw. now destruct (H v).
  - intros v. unfold outside. f_equal. apply eq_true_iff_eq.
    now rewrite among_true, filter_In, in_positions, andb_true_iff.
Qed.
