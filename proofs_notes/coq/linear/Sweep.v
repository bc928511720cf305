(** Lemma 2.2, the feasibility test, as one fold with three numbers of state. It computes the size
    of the largest packing, for open and closed balls alike. *)
From Coq Require Import List QArith Lqa Lia Bool.
From KCenter Require Import Spec TreeMetric Distance Certificate Balls Optimum Shape Isometry Surgery.
Import ListNotations.

Fixpoint tidy t := match t with Tip m => m <> Blank | Fork _ a _ b => tidy a /\ tidy b end.

Section Sweep.
Variables (ball : kind) (r : Q).
(** How many new centers; how far above the root the top center may stand; whether it is old. *)
Definition merge (x y : nat * Q * bool) :=
  let '(n1, s1, o1) := x in let '(n2, s2, o2) := y in
  if negb (o1 && o2) && underb ball 0 (s1 + s2)
  then (pred (n1 + n2), if o1 then s1 else if o2 then s2 else if Qle_bool s1 s2 then s1 else s2, o1 || o2)
  else if Qle_bool s1 s2 then ((n1 + n2)%nat, s2, o2) else ((n1 + n2)%nat, s1, o1).
Definition up len (x : nat * Q * bool) := let '(n, s, o) := x in (n, Qred (s - len), o).
Fixpoint sweep t :=
  match t with
  | Tip (Demand w) => (1%nat, r / w, false) | Tip _ => (0%nat, 0, true)
  | Fork la a lb b => merge (up la (sweep a)) (up lb (sweep b)) end.

Definition rad t v := r / mass (at_ t v).
Definition slk t v := rad t v - depth t v.
Definition live t (S : vertex -> bool) v := S v = true \/ at_ t v = Center.
Definition packs t (S : vertex -> bool) :=
  (forall v, S v = true -> exists w, at_ t v = Demand w) /\
  forall u v, live t S u -> live t S v -> S u = true \/ S v = true -> u <> v ->
    ~ under ball (span t u v) (rad t u + rad t v).
Fixpoint card t (S : vertex -> bool) : nat :=
  match t with Tip _ => Nat.b2n (S xH) | Fork _ a _ b => card a (fun v => S (xO v)) + card b (fun v => S (xI v)) end.
Definition join (A B : vertex -> bool) v := match v with xO v => A v | xI v => B v | xH => false end.
Definition across la a lb b A B := forall u v, live a A u -> live b B v -> A u = true \/ B v = true ->
  ~ under ball 0 (slk a u - la + (slk b v - lb)).
Lemma slk_l la a lb b v : slk (Fork la a lb b) (xO v) == slk a v - la. Proof. unfold slk, rad. simpl. lra. Qed.
Lemma slk_r la a lb b v : slk (Fork la a lb b) (xI v) == slk b v - lb. Proof. unfold slk, rad. simpl. lra. Qed.
Local Ltac ar := unfold slk, rad, under in *; simpl in *; destruct ball; lra.

Lemma packs_split la a lb b S : packs (Fork la a lb b) S ->
  packs a (fun v => S (xO v)) /\ packs b (fun v => S (xI v)) /\ across la a lb b (fun v => S (xO v)) (fun v => S (xI v)).
Proof.
  intros [D P]. repeat split; try (intros v; apply D).
  - intros u v ? ? ? ?. apply (P (xO u) (xO v)); auto; congruence.
  - intros u v ? ? ? ?. apply (P (xI u) (xI v)); auto; congruence.
  - intros u v Hu Hv H. generalize (P (xO u) (xI v) Hu Hv H ltac:(easy)). clear. ar.
Qed.
Lemma packs_join la a lb b A B : packs a A -> packs b B -> across la a lb b A B -> packs (Fork la a lb b) (join A B).
Proof.
  intros [Da Pa] [Db Pb] X. split; [intros [v|v|]; simpl; auto; easy|].
  intros [u|u|] [v|v|] Hu Hv H N; try (now destruct Hu); try (now destruct Hv).
  - apply Pb; auto; congruence.
  - generalize (X v u Hv Hu ltac:(simpl in H; tauto)). clear. ar.
  - generalize (X u v Hu Hv H). clear. ar.
  - apply Pa; auto; congruence.
Qed.

Definition lower t (x : nat * Q * bool) := let '(n, s, o) := x in
  (o = true -> s <= 0) /\
  (exists A, packs t A /\ card t A = n /\ forall v, live t A v ->
     slk t v <= s /\ (o = true -> A v = true -> ~ under ball 0 (slk t v))) /\
  (o = false -> exists Z, packs t Z /\ S (card t Z) = n /\ forall v, live t Z v -> ~ under ball 0 (slk t v + s)).
Definition upper t (x : nat * Q * bool) := let '(n, s, o) := x in
  forall A, packs t A -> (card t A < n)%nat \/
    card t A = n /\ exists v, s <= slk t v /\ (A v = true \/ o = true /\ at_ t v = Center).

Lemma underb_spec x y : reflect (under ball x y) (underb ball x y).
Proof. apply iff_reflect. symmetry. apply underb_true. Qed.
Lemma Qleb_spec x y : reflect (x <= y) (Qle_bool x y).
Proof. apply iff_reflect. symmetry. apply Qle_bool_iff. Qed.
Lemma div0 : r / 0 == 0. Proof. unfold Qdiv. change (/ 0) with 0. lra. Qed.

Local Ltac facts := repeat match goal with
  | L : live ?t ?A ?v, H : forall v, live ?t ?A v -> _ |- _ => specialize (H v L) end.
Local Ltac finish := facts; cbn [join] in *; unfold under in *; destruct ball;
  rewrite ?slk_l, ?slk_r; intuition (try congruence; lra).
Local Ltac try_sets A B := exists (join A B); split; [|split; [cbn [card join]; change (fun v => A v) with A; change (fun v => B v) with B; lia|]];
  [apply packs_join; [assumption|assumption|intros ? ? ? ? ?; finish]
  |intros [v|v|] L; [match goal with |- context [Fork _ _ _ ?b] => change (live b B v) in L end; finish
                    |match goal with |- context [Fork _ ?a _ _] => change (live a A v) in L end; finish|now destruct L]].
Local Ltac search := match goal with |- context [Fork _ ?a _ ?b] =>
  match goal with _ : packs a ?A, _ : packs b ?B |- _ => solve [try_sets A B] end end.

Lemma sweep_lower t : sound t -> tidy t -> lower t (sweep t).
Proof.
  induction t as [[w| |]|la a IHa lb b IHb]; [| |easy|].
  - intros _ _. split; [easy|split].
    + exists (Pos.eqb 1). repeat split; try easy; [intros [] ?; simpl; eauto; easy|intros [] [] [] []; easy|].
      destruct v, H; try easy. unfold slk, rad. simpl. lra.
    + exists (fun _ => false). repeat split; try easy; [now intros ? ? ? ? []|now intros [] []].
  - intros _ _. split; [lra|split; [|easy]]. exists (fun _ => false). repeat split; try easy; [now intros ? ? ? ? []|].
    destruct v, H; try easy. unfold slk, rad. simpl. rewrite div0. lra.
  - intros (Hla & Hlb & Sa & Sb) [Ta Tb]. specialize (IHa Sa Ta). specialize (IHb Sb Tb). clear Sa Sb Ta Tb. cbn [sweep].
    destruct (sweep a) as [[n1 s1] o1], (sweep b) as [[n2 s2] o2]. cbn [up merge].
    generalize (Qred_correct (s1 - la)), (Qred_correct (s2 - lb)). generalize (Qred (s1 - la)), (Qred (s2 - lb)). intros x1 x2 ? ?.
    destruct IHa as (O1 & (A1 & ? & ? & ?) & Z1), IHb as (O2 & (A2 & ? & ? & ?) & Z2).
    destruct o1; [specialize (O1 eq_refl); clear Z1|clear O1; destruct (Z1 eq_refl) as (Y1 & ? & ? & ?); clear Z1];
    (destruct o2; [specialize (O2 eq_refl); clear Z2|clear O2; destruct (Z2 eq_refl) as (Y2 & ? & ? & ?); clear Z2]);
    cbn [andb negb orb]; try destruct (underb_spec 0 (x1 + x2)); try destruct (Qleb_spec x1 x2);
    (split; [intros; try discriminate; lra|split; [search|try discriminate; intros _; search]]).
Qed.

Lemma sweep_upper t : sound t -> tidy t -> upper t (sweep t).
Proof.
  induction t as [[w| |]|la a IHa lb b IHb]; [| |easy|].
  - intros _ _ A _. simpl. destruct (A xH) eqn:E; auto. right. split; auto. exists xH. split; auto. unfold slk, rad. simpl. lra.
  - intros _ _ A [D _]. simpl. destruct (A xH) eqn:E; [now destruct (D _ E)|]. right. split; auto.
    exists xH. split; auto. unfold slk, rad. simpl. rewrite div0. lra.
  - intros (Hla & Hlb & Sa & Sb) [Ta Tb]. specialize (IHa Sa Ta). specialize (IHb Sb Tb). cbn [sweep].
    generalize (sweep_lower a Sa Ta), (sweep_lower b Sb Tb).
    destruct (sweep a) as [[n1 s1] o1], (sweep b) as [[n2 s2] o2]. cbn [up].
    generalize (Qred_correct (s1 - la)), (Qred_correct (s2 - lb)). generalize (Qred (s1 - la)), (Qred (s2 - lb)). intros x1 x2 ? ?. intros [O1 _] [O2 _].
    destruct (merge _ _) as [[n s] o] eqn:M. intros A (Pa & Pb & X)%packs_split. cbn [card]. unfold across, live in X.
    destruct (IHa _ Pa) as [|(? & u & ? & Hu)], (IHb _ Pb) as [|(? & v & ? & Hv)]; try specialize (X u v); clear IHa IHb Pa Pb;
    revert M; unfold merge; destruct o1, o2; cbn [andb negb orb];
    try destruct (underb_spec 0 (x1 + x2)); try destruct (Qleb_spec x1 x2); intros [= <- <- <-];
    try (left; lia);
    match goal with |- (?x < ?y)%nat \/ _ => destruct (lt_dec x y); [now left|] end;
    solve [ right; split; [lia|]; first [exists (xO u); solve [finish]|exists (xI v); solve [finish]] | exfalso; finish ].
Qed.

(** To the specification. *)
Lemma card_filter t : forall A, (forall v, A v = true -> at_ t v <> Blank) -> card t A = length (filter A (nodes t)).
Proof.
  assert (F : forall (f : vertex -> vertex) A l, length (filter A (map f l)) = length (filter (fun v => A (f v)) l)).
  { induction l; simpl; auto. destruct (A (f a)); simpl; auto. }
  induction t as [|la a IHa lb b IHb]; intros A H; simpl; [now destruct (A xH)|].
  rewrite !filter_app, !app_length, !F, <- IHa, <- IHb by (intros v; apply H). simpl.
  destruct (A xH) eqn:E; [now apply H in E|simpl; lia].
Qed.
Variable t : shape.
Hypothesis St : sound t.
Local Notation V := (inst_valid t St).
Lemma demand_inst v : demand (inst t) v <-> exists w, at_ t v = Demand w.
Proof.
  unfold demand. rewrite weight_inst. pose proof (proj2 (mass_sound t St v)).
  destruct (at_ t v); simpl; split; eauto; try lra; now intros [].
Qed.
Lemma demand_in v : demand (inst t) v -> In v (nodes t).
Proof. intros [w H]%demand_inst. apply marked_in. congruence. Qed.
Lemma meet_inst u v : demand (inst t) u -> demand (inst t) v ->
  meet (inst t) ball r u v <-> under ball (span t u v) (rad t u + rad t v).
Proof.
  intros Hu Hv. rewrite (lemma_2_1 _ V) by auto. unfold reach, rad. rewrite !weight_inst.
  generalize (dist_span t u v St (demand_in _ Hu) (demand_in _ Hv)). simpl. clear. arithmetic.
Qed.
Lemma served_inst u v : demand (inst t) u -> at_ t v = Center ->
  in_ball (inst t) ball r u (At v) <-> under ball (span t u v) (rad t u + rad t v).
Proof.
  intros Hu Hv. assert (N : In v (nodes t)) by (apply marked_in; congruence).
  rewrite (in_ball_reach _ V) by (auto; simpl; now rewrite vertices_inst). unfold reach, rad. rewrite weight_inst, Hv.
  generalize (dist_span t v u St N (demand_in _ Hu)), (span_sym t u v), div0. simpl. clear. arithmetic.
Qed.
Definition needed := fst (fst (sweep t)).
Theorem lemma_2_2 : tidy t ->
  (exists P, packing (inst t) ball r P /\ length P = needed) /\
  forall P, packing (inst t) ball r P -> (length P <= needed)%nat.
Proof.
  intros T. generalize (sweep_lower t St T), (sweep_upper t St T). unfold needed. destruct (sweep t) as [[n s] o].
  intros (_ & (A & [D X] & C & _) & _) U. simpl. split.
  - exists (filter A (nodes t)). rewrite <- card_filter by (intros v [w ?]%D; congruence). split; auto.
    assert (D' : forall v, A v = true -> demand (inst t) v) by (intros; apply demand_inst; auto).
    split; [eapply NoDup_filter, tree_NoDup, shape_tree, St|split].
    + intros v [_ Hv]%filter_In. split; auto. intros x (c & -> & Hc)%existing_inst. rewrite served_inst by auto.
      apply X; unfold live; auto. destruct (D v Hv). congruence.
    + intros u v [_ Hu]%filter_In [_ Hv]%filter_In N. rewrite meet_inst by auto. apply X; unfold live; auto.
  - intros P (N & Act & M). set (B v := if in_dec Pos.eq_dec v P then true else false).
    assert (I : forall v, B v = true <-> In v P) by (intros v; unfold B; now destruct in_dec).
    assert (D' : forall v, B v = true -> exists w, at_ t v = Demand w) by (intros v [? _]%I%Act; now apply demand_inst).
    assert (O : forall u v, B u = true -> at_ t v = Center -> ~ under ball (span t u v) (rad t u + rad t v)).
    { intros u v [Hu K]%I%Act Hv. rewrite <- served_inst by auto. apply K, existing_inst. eauto. }
    assert (L : (length P <= card t B)%nat).
    { rewrite card_filter by (intros v [w ?]%D'; congruence). apply NoDup_incl_length; auto.
      intros v Hv. apply filter_In. split; [now apply demand_in, Act|now apply I]. }
    destruct (U B) as [|[? _]]; try lia. split; auto. intros u v [Hu|Hu] [Hv|Hv] H Ne; auto.
    + apply I in Hu, Hv. rewrite <- meet_inst by (now apply Act). auto.
    + generalize (O v u Hv Hu), (span_sym t u v). clear. arithmetic.
    + destruct H as [[]%D'|[]%D']; congruence.
Qed.

(** The three-way test: closed balls decide r* <= r, open ones r* < r. *)
Theorem test_decides k best : tidy t -> optimal (inst t) k best -> under ball 0 r ->
  (needed <= k)%nat <-> under ball best r.
Proof.
  intros T O Hr. destruct (lemma_2_2 T) as [(P & (N & A & M) & L) U]. pose proof (lemma_2_4 _ V ball k r best O Hr) as W. split.
  - intros Hk. destruct (underb_spec best r) as [|Hn]; auto. apply W in Hn as (X & [[?%U ?]|(v & _ & S)]); [lia|].
    apply Duality.stranded_needs_listed in S as [? [=]]; auto using inst_valid.
  - intros Hb. destruct (le_lt_dec needed k); auto. exfalso. apply W; auto.
    destruct (Lists.choose_some P N (S k)) as (P' & ? & ? & ?); [lia|]. exists P'. left. repeat split; auto; apply A; auto.
Qed.
End Sweep.
