(** Lemma 3.1: Algorithm 1 cuts a shape into k candidates or more. Each has from m to 2m - 1
    demands, and they are a candidate sequence in the sense of Round.v. *)

From Coq Require Import List QArith Lia Bool.
From KCenter Require Import Spec Lists Round ShapeFacts Passes Regions.
Import ListNotations.
Local Open Scope nat_scope.

(** Go through the cases of [cuts]: a tip or a fork, which is cut off or is not. *)
Ltac cases_of_cuts m t :=
  induction t as [x|la a IHa lb b IHb]; cbn [cuts];
  [|destruct (cuts m a) as [left_a cuts_a], (cuts m b) as [left_b cuts_b]];
  unfold maybe_cut;
  match goal with |- context [m <=? ?gathered] => destruct (Nat.leb_spec m gathered) end;
  cbn [fst snd app] in *.

(** * Their order *)

(** No exit is at or above a later one. *)
Definition in_order : list vertex -> Prop := pairwise (fun c later => descends c later = false).

Lemma cuts_in_order m t : in_order (snd (cuts m t)).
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

(** Fewer than m demands are left over, and each cut accounts for m to 2m - 1 of the others. *)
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

Theorem lemma_3_1_sequence t R : forall later,
  in_order (rev R ++ later) -> candidate_sequence (inst t) (candidates R).
Proof.
  induction R as [|c R IH]; [easy|]. intros later. simpl rev. rewrite <- app_assoc. intros Horder.
  split; [|split; [|now apply (IH (c :: later))]].
  - split; [apply subtree_gate|]. split; [apply descends_refl|]. now intros v [Hv _]%andb_prop.
  - intros C (d & earlier & -> & Hd)%in_candidates.
    apply earlier_exits in Horder. rewrite clear_of_true in Horder. repeat split; simpl; auto.
    + intros v. apply same_side. auto.
    + intros v [_ Hv]%andb_prop. rewrite clear_of_true in Hv. auto.
Qed.

(** * Their sizes *)

(** The demands that are left over are those below no exit. *)
Lemma left_over m t : forall H : region,
  (forall v, H v = true <-> forall c, In c (snd (cuts m t)) -> descends c v = false) ->
  demands (only H t) = fst (cuts m t).
Proof.
  cases_of_cuts m t; intros D HD.
  1, 3: apply no_demands; intros v; apply not_true_is_false; rewrite HD; intros Hv;
    discriminate (Hv xH); auto with datatypes.
  - simpl. now rewrite (proj2 (HD xH)).
  - simpl. f_equal; [apply IHa|apply IHb]; intros v; rewrite HD; split.
    + intros Hv c Hc. now apply (Hv (xO c)), in_children.
    + intros Hv [c|c|] Hc%in_children; simpl; auto; easy.
    + intros Hv c Hc. now apply (Hv (xI c)), in_children.
    + intros Hv [c|c|] Hc%in_children; simpl; auto; easy.
Qed.

(** [v] is below the exit [c], and below no lower exit. *)
Definition owned (exits : list vertex) (c v : vertex) : Prop :=
  descends c v = true /\ forall d, In d exits -> descends d v = true -> descends d c = true.

Lemma owned_demands m t : 1 <= m -> forall c (H : region), In c (snd (cuts m t)) ->
  (forall v, H v = true <-> owned (snd (cuts m t)) c v) -> m <= demands (only H t) <= 2 * m - 1.
Proof.
  intros Hm. induction t as [x|la a IHa lb b IHb]; intros c H; cbn [cuts]; unfold maybe_cut.
  { destruct (Nat.leb_spec m (Nat.b2n (is_demand x))); [|easy]. intros [<-|[]] Howned.
    cbn [only]. rewrite (proj2 (Howned xH)) by now split. destruct x; simpl in *; lia. }
  generalize (left_over m a), (left_over m b).
  generalize (proj1 (cuts_account m a Hm)), (proj1 (cuts_account m b Hm)).
  destruct (cuts m a) as [left_a cuts_a], (cuts m b) as [left_b cuts_b]. cbn [fst snd] in *.
  intros Hfew_a Hfew_b Hleft_a Hleft_b. set (exits := snd _). cbn [only demands].
  assert (Hexits : forall d, In d exits <->
    match d with xO d => In d cuts_a | xI d => In d cuts_b | xH => m <= left_a + left_b end).
  { intros d. unfold exits. destruct (Nat.leb_spec m (left_a + left_b)); simpl;
      rewrite ?(in_app_iff _ [xH]), in_children; destruct d; simpl; intuition (easy || lia). }
  clearbody exits. intros Hc%Hexits Howned. destruct c as [c|c|].
  - (* The candidate lies in the right subtree. *)
    rewrite (no_demands _ a) by (intros v; apply not_true_is_false; now intros [? _]%Howned).
    apply (IHb c); [assumption|]. intros v. rewrite Howned. apply and_iff_compat_l. split.
    + intros Hlowest d Hd. now apply (Hlowest (xI d)), Hexits.
    + intros Hlowest [d|d|] Hd%Hexits; simpl; auto.
  - (* It lies in the left one. *)
    rewrite (no_demands _ b) by (intros v; apply not_true_is_false; now intros [? _]%Howned).
    rewrite Nat.add_0_r.
    apply (IHa c); [assumption|]. intros v. rewrite Howned. apply and_iff_compat_l. split.
    + intros Hlowest d Hd. now apply (Hlowest (xO d)), Hexits.
    + intros Hlowest [d|d|] Hd%Hexits; simpl; auto.
  - (* It is what both have left over. *)
    rewrite Hleft_a, Hleft_b; [lia|..]; intros v; rewrite Howned; split.
    2, 4: intros Hv; split; [reflexivity|]; intros [d|d|] Hd%Hexits; simpl; auto; now rewrite Hv.
    all: intros [_ Hlowest] d Hd; apply not_true_is_false; intros Hv.
    + discriminate (Hlowest (xI d)); [now apply Hexits|assumption].
    + discriminate (Hlowest (xO d)); [now apply Hexits|assumption].
Qed.

(** The candidate at [c] is what is below [c] once the earlier ones are taken away. *)
Theorem lemma_3_1_size m t R c later : 1 <= m -> snd (cuts m t) = rev R ++ c :: later ->
  m <= demands (only (component c R) t) <= 2 * m - 1.
Proof.
  intros Hm Hexits. pose proof (cuts_in_order m t) as Horder.
  apply (owned_demands m t Hm c); rewrite Hexits in *; [apply in_elt|]. intros v.
  pose proof (earlier_exits _ _ _ Horder) as Hearlier. rewrite clear_of_true in Hearlier.
  apply pairwise_app in Horder as (_ & [Hlater _] & _).
  unfold component. rewrite andb_true_iff, clear_of_true.
  split; intros [Hv Hothers]; (split; [assumption|]).
  - intros d [Hd%in_rev%Hothers|[<-|Hd%Hlater]]%in_app_or Hdv; [congruence|apply descends_refl|].
    destruct (descends_total c d v); congruence.
  - intros d Hd. apply not_true_is_false. intros Hdv.
    apply Hothers in Hdv; [now rewrite Hearlier in Hdv|]. apply in_or_app. left. now apply -> in_rev.
Qed.
