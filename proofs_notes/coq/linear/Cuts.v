(** Lemma 3.1: Algorithm 1 cuts a shape into candidates, which are large and many. The same pass
    finds the centroid of Lemma 4.4. *)

From Coq Require Import List QArith Lia Bool.
From KCenter Require Import Spec Lists Round Shape Passes Regions.
Import ListNotations.
Local Open Scope nat_scope.

(** Go through the cases of [cuts]: a tip or a fork, which is cut off or is not. *)
Local Ltac cases_of_cuts m t :=
  induction t as [x|la a IHa lb b IHb]; cbn [cuts];
  [|destruct (cuts m a) as [left_a cuts_a], (cuts m b) as [left_b cuts_b]];
  unfold maybe_cut;
  match goal with |- context [m <=? ?gathered] => destruct (Nat.leb_spec m gathered) end;
  cbn [fst snd app] in *.

(** * Their order *)

(** No exit is at or above a later one. *)
Definition in_order : list vertex -> Prop := pairwise (fun c later => descends c later = false).

Theorem lemma_3_1_order m t : in_order (snd (cuts m t)).
Proof.
  assert (Hchildren : forall xs ys, in_order xs -> in_order ys -> in_order (map xO xs ++ map xI ys)).
  { intros xs ys Hxs Hys. apply pairwise_app. rewrite !pairwise_map. repeat split; auto.
    now intros ? ? (u & <- & _)%in_map_iff (v & <- & _)%in_map_iff. }
  cases_of_cuts m t; auto; try easy.
  apply pairwise_app. split; [now apply Hchildren|]. split; [easy|].
  intros c ? Hc%in_children [<-|[]]. now destruct c.
Qed.

Lemma cuts_are_nodes m t : forall c, In c (snd (cuts m t)) -> In c (nodes t).
Proof.
  cases_of_cuts m t; auto; try easy; intros c; rewrite in_fork, ?(in_app_iff _ [xH]), in_children;
    destruct c; simpl; intuition (auto; easy).
Qed.

(** * Their number *)

(** Each has at least m demands and at most 2m - 1, and fewer than m are left over. *)
Lemma cuts_account m t : 1 <= m ->
  let left := fst (cuts m t) in let number := length (snd (cuts m t)) in
  left < m /\ left + m * number <= demands t <= left + (2 * m - 1) * number.
Proof.
  intros Hm. cbv zeta. cases_of_cuts m t; cbn [demands length];
    try destruct x; cbn [is_demand Nat.b2n] in *;
    rewrite ?app_length, ?map_length; cbn [length]; unfold vertex in *; lia.
Qed.

Theorem lemma_3_1_number k t : 1 <= k -> 2 * k <= demands t ->
  k <= length (snd (cuts (demands t / (2 * k)) t)) <= 4 * k.
Proof.
  intros Hk Hn. set (m := demands t / (2 * k)).
  assert (Hm : 1 <= m) by (apply Nat.div_le_lower_bound; lia).
  assert (2 * k * m <= demands t) by (apply Nat.mul_div_le; lia).
  assert (demands t < 2 * k * S m) by (apply Nat.mul_succ_div_gt; lia).
  generalize (cuts_account m t Hm). cbv zeta.
  generalize (fst (cuts m t)), (length (snd (cuts m t))). clearbody m. nia.
Qed.

(** * Their sizes *)

(** A region that holds all that is not cut off holds the demands that are left over. *)
Lemma left_over m t : forall H : region,
  (forall v, (forall c, In c (snd (cuts m t)) -> descends c v = false) -> H v = true) ->
  fst (cuts m t) <= demands (only H t).
Proof.
  cases_of_cuts m t; intros D HD; try lia; simpl.
  - now rewrite HD.
  - apply Nat.add_le_mono; [apply IHa|apply IHb]; intros v Hv; apply HD;
      intros [c|c|] Hc%in_children; simpl; auto; easy.
Qed.

(** [v] is below the exit [c], and below no lower exit. *)
Definition owned (exits : list vertex) (c v : vertex) : Prop :=
  descends c v = true /\ forall d, In d exits -> descends d v = true -> descends d c = true.

Theorem lemma_3_1_size m t : forall c (H : region), In c (snd (cuts m t)) ->
  (forall v, owned (snd (cuts m t)) c v -> H v = true) -> m <= demands (only H t).
Proof.
  induction t as [x|la a IHa lb b IHb]; intros c H; cbn [cuts]; unfold maybe_cut.
  { destruct (Nat.leb_spec m (Nat.b2n (is_demand x))); [|easy]. intros [<-|[]] Howned. simpl.
    rewrite Howned; [assumption|]. now split. }
  generalize (left_over m a), (left_over m b).
  destruct (cuts m a) as [left_a cuts_a], (cuts m b) as [left_b cuts_b]. cbn [fst snd] in *.
  intros Hleft_a Hleft_b. set (exits := snd _). cbn [only demands].
  assert (Hexits : forall d, In d exits ->
    match d with xO d => In d cuts_a | xI d => In d cuts_b | xH => m <= left_a + left_b end).
  { intros d. unfold exits. destruct (Nat.leb_spec m (left_a + left_b)); simpl;
      rewrite ?(in_app_iff _ [xH]), in_children; destruct d; simpl; intuition easy. }
  intros Hc%Hexits Howned. destruct c as [c|c|].
  - enough (m <= demands (only (fun v => H (xI v)) b)) by lia.
    apply (IHb c); [assumption|]. intros v [Hv Hlowest]. apply Howned. split; [assumption|].
    intros [d|d|] Hd%Hexits; simpl; auto.
  - enough (m <= demands (only (fun v => H (xO v)) a)) by lia.
    apply (IHa c); [assumption|]. intros v [Hv Hlowest]. apply Howned. split; [assumption|].
    intros [d|d|] Hd%Hexits; simpl; auto.
  - rewrite Hc. apply Nat.add_le_mono; [apply Hleft_a|apply Hleft_b]; intros v Hv; apply Howned;
      (split; [reflexivity|]); intros [d|d|] Hd%Hexits; simpl; auto; now rewrite Hv.
Qed.

(** * The centroid *)

Lemma demands_blank t : demands (blank t) = 0.
Proof. induction t; simpl; lia. Qed.

Lemma keep_root t : keep_side true xH t = t.
Proof. now destruct t. Qed.

(** The first cut is at a position with m demands at or below it, and fewer at each child. *)
Lemma first_cut m t : 1 <= m ->
  match snd (cuts m t) with
  | [] => fst (cuts m t) = demands t /\ demands t < m
  | c :: _ => m <= demands (keep (true, c) t) /\
      demands (keep (true, extend c 2) t) < m /\ demands (keep (true, extend c 3) t) < m
  end.
Proof.
  intros Hm. unfold keep. cases_of_cuts m t; try (simpl; lia).
  all: destruct cuts_a; [destruct cuts_b|]; simpl; rewrite ?demands_blank, ?keep_root; lia.
Qed.

(** No side at the centroid has more than half of the demands. *)
Theorem centroid_halves t : 0 < demands t -> let c := centroid t in
  demands t < 2 * demands (keep (true, c) t) /\
  2 * demands (keep (true, extend c 2) t) <= demands t /\
  2 * demands (keep (true, extend c 3) t) <= demands t.
Proof.
  intros Hsome. unfold centroid. generalize (first_cut (S (demands t / 2)) t ltac:(lia)).
  generalize (Nat.div_mod (demands t) 2), (Nat.mod_upper_bound (demands t) 2).
  destruct (snd (cuts _ t)); cbn [hd]; lia.
Qed.

Lemma centroid_is_node t : In (centroid t) (nodes t).
Proof.
  unfold centroid. generalize (cuts_are_nodes (S (demands t / 2)) t).
  destruct (snd (cuts _ t)); simpl; auto using root_in.
Qed.

(** The centroid lies above some demand, and below every position that is above all of them. *)
Lemma centroid_above_a_demand t : 0 < demands t ->
  exists v, In v (demand_positions t) /\ descends (centroid t) v = true.
Proof.
  intros [Hmore _]%centroid_halves. rewrite keep_subtree, demands_only in Hmore.
  apply count_positive. lia.
Qed.

Lemma centroid_below t e : 0 < demands t ->
  (forall v, In v (demand_positions t) -> descends e v = true) -> descends e (centroid t) = true.
Proof.
  intros Hsome Hall. destruct (centroid_above_a_demand t Hsome) as (v & Hv%Hall & Hbelow).
  destruct (descends_total _ _ _ Hv Hbelow) as [|Habove]; [assumption|].
  assert (Hfull : forall c, descends c e = true -> demands (keep (true, c) t) = demands t).
  { intros c Hc. rewrite keep_subtree, demands_only, <- demand_positions_length.
    apply count_all. eauto using descends_trans. }
  destruct (centroid_halves t Hsome) as (_ & Hleft & Hright).
  generalize (Hfull (extend (centroid t) 2)), (Hfull (extend (centroid t) 3)).
  destruct (three_sides (centroid t) e) as [<-| | |]; [auto using descends_refl|easy|lia..].
Qed.

(** * The candidates of Round.v. [R] lists the exits of the earlier ones, the latest first. *)

Definition clear_of (R : list vertex) : region := fun v => forallb (fun d => negb (descends d v)) R.

Definition component (c : vertex) (R : list vertex) : region :=
  fun v => descends c v && clear_of R v.

Definition candidate_at (c : vertex) (R : list vertex) : candidate :=
  {| own := component c R; closure := descends c; exit := c; sample := c |}.

Fixpoint candidates (R : list vertex) : list candidate :=
  match R with [] => [] | c :: R => candidate_at c R :: candidates R end.

Lemma clear_of_true R v : clear_of R v = true <-> forall d, In d R -> descends d v = false.
Proof. unfold clear_of. rewrite forallb_forall. now setoid_rewrite negb_true_iff. Qed.

(** Algorithm 2 keeps a copy of the shape in which the rejected closures are blank. *)
Lemma keep_component t c R : keep (true, c) (only (clear_of R) t) = only (component c R) t.
Proof. now rewrite keep_subtree, only_only. Qed.

Lemma keep_unrejected t c R : keep (false, c) (only (clear_of R) t) = only (clear_of (c :: R)) t.
Proof. now rewrite keep_only, only_only. Qed.

Lemma candidates_length R : length (candidates R) = length R.
Proof. induction R; simpl; congruence. Qed.

Lemma in_candidates R C : In C (candidates R) -> exists d earlier, C = candidate_at d earlier /\ In d R.
Proof.
  induction R as [|c R IH]; simpl; [easy|]. intros [<-|(d & earlier & -> & Hd)%IH]; eauto.
Qed.

Lemma earlier_exits R c later : in_order (rev R ++ c :: later) -> clear_of R c = true.
Proof.
  intros (_ & _ & Hbefore)%pairwise_app. apply clear_of_true. intros d Hd%in_rev.
  apply Hbefore; simpl; auto.
Qed.

(** A subtree that does not hold [c] lies wholly below [c], or wholly apart from it. *)
Lemma same_side d c v : descends d c = false -> descends d v = true -> descends c v = descends c d.
Proof.
  intros Hc Hv. apply eq_true_iff_eq. split; [|eauto using descends_trans].
  intros Hcv. destruct (descends_total c d v); congruence.
Qed.

Theorem lemma_3_1_stacked t R : forall later,
  in_order (rev R ++ later) -> stacked_in (inst t) (candidates R).
Proof.
  induction R as [|c R IH]; [easy|]. intros later. simpl rev. rewrite <- app_assoc. intros Horder.
  split; [|split; [|now apply (IH (c :: later))]].
  - split; [apply subtree_gate|]. split; [apply descends_refl|]. now intros v [Hv _]%andb_prop.
  - intros C (d & earlier & -> & Hd)%in_candidates.
    apply earlier_exits in Horder. rewrite clear_of_true in Horder. repeat split; simpl; auto.
    + intros v. apply same_side. auto.
    + intros v [_ Hv]%andb_prop. rewrite clear_of_true in Hv. auto.
Qed.

(** The candidate at [c], once the earlier ones are taken away, has its m demands. *)
Corollary component_is_large m t R c later :
  snd (cuts m t) = rev R ++ c :: later -> m <= demands (only (component c R) t).
Proof.
  intros Hexits. pose proof (lemma_3_1_order m t) as Horder.
  apply (lemma_3_1_size m t c); rewrite Hexits in *; [apply in_elt|]. intros v [Hv Hlowest].
  apply earlier_exits in Horder. apply andb_true_intro. split; [assumption|].
  rewrite clear_of_true in *. intros d Hd. apply not_true_is_false. intros Hdv.
  apply Hlowest in Hdv; [now rewrite Horder in Hdv|]. apply in_or_app. left. now apply -> in_rev.
Qed.
