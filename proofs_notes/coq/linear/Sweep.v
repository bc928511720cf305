(** Lemma 2.2, the feasibility test, as one pass up a shape. It counts the new centers that a radius
    needs, for open and for closed balls alike. We prove that the count is the size of the largest
    packing. Duality then gives the three-way test of Lemma 2.4. *)

From Coq Require Import List QArith Lqa Lia Bool.
From KCenter Require Import Spec Lists TreeMetric Distance Certificate Balls Duality Optimum.
From KCenter Require Import ShapeFacts Surgery.
Import ListNotations.

Lemma underb_spec ball x y : reflect (under ball x y) (underb ball x y).
Proof. apply iff_reflect. symmetry. apply underb_true. Qed.

Lemma div0 r : r / 0 == 0.
Proof. unfold Qdiv. change (/ 0) with 0. lra. Qed.

Section Sweep.
Variables (ball : kind) (r : Q).

(** * The test

    The state of a subtree is (n, s, o). It needs n new centers. Its top center can stand as far as
    s above the root, which is below the root if s is negative. [o] tells that this center is old. *)

(** If the top centers of two subtrees can reach each other, one of them does the work of both. *)
Definition merge (x y : nat * Q * bool) :=
  let '(n1, s1, o1) := x in
  let '(n2, s2, o2) := y in
  if negb (o1 && o2) && underb ball 0 (s1 + s2)
  then (pred (n1 + n2),
        if o1 then s1 else if o2 then s2 else if Qle_bool s1 s2 then s1 else s2,
        o1 || o2)
  else if Qle_bool s1 s2 then ((n1 + n2)%nat, s2, o2) else ((n1 + n2)%nat, s1, o1).

(** The same state, seen from [len] above the root. *)
Definition up len (x : nat * Q * bool) := let '(n, s, o) := x in (n, Qred (s - len), o).

(** The shape must be [tidy]. *)
Fixpoint sweep t :=
  match t with
  | Tip (Demand w) => (1%nat, r / w, false)
  | Tip _ => (0%nat, 0, true)
  | Fork la a lb b => merge (up la (sweep a)) (up lb (sweep b))
  end.

Definition needed t := fst (fst (sweep t)).

(** The four cases of [merge]: the top centers are shared or stay apart, and that of the left or of
    the right subtree becomes the top one. *)
Variant merged (n1 n2 : nat) (s1 s2 : Q) (o1 o2 : bool) : nat * Q * bool -> Prop :=
| shared_left : o2 = false -> under ball 0 (s1 + s2) -> s1 <= s2 ->
    merged n1 n2 s1 s2 o1 o2 (pred (n1 + n2), s1, o1)
| shared_right : o1 = false -> under ball 0 (s1 + s2) -> s2 <= s1 ->
    merged n1 n2 s1 s2 o1 o2 (pred (n1 + n2), s2, o2)
| apart_left : o1 = true /\ o2 = true \/ ~ under ball 0 (s1 + s2) -> s2 <= s1 ->
    merged n1 n2 s1 s2 o1 o2 ((n1 + n2)%nat, s1, o1)
| apart_right : o1 = true /\ o2 = true \/ ~ under ball 0 (s1 + s2) -> s1 <= s2 ->
    merged n1 n2 s1 s2 o1 o2 ((n1 + n2)%nat, s2, o2).

Local Ltac by_slacks := intros; unfold under in *; destruct ball; intuition (discriminate || lra).

Lemma merge_cases n1 n2 s1 s2 o1 o2 : (o1 = true -> s1 <= 0) -> (o2 = true -> s2 <= 0) ->
  merged n1 n2 s1 s2 o1 o2 (merge (n1, s1, o1) (n2, s2, o2)).
Proof.
  intros Hold1 Hold2. unfold merge.
  destruct (underb_spec ball 0 (s1 + s2)), (Qleb_spec s1 s2), o1, o2; cbn [andb orb negb];
    constructor; by_slacks.
Qed.

(** * Packings in a shape *)

(** The radius of the ball of [v]. For an old center it is 0, since [r / 0] is 0 in Coq. *)
Definition reach_at t v := r / mass (at_ t v).

(** How far the ball reaches past the point [len] above the root. *)
Definition slack_above t len v := reach_at t v - depth t v - len.

(** [v] is a member of the set [A], or is an old center. *)
Definition in_play t (A : vertex -> bool) v := A v = true \/ at_ t v = Center.

(** The members of [A] are demands. Their balls meet neither each other nor an old center. *)
Definition packs t (A : vertex -> bool) :=
  (forall v, A v = true -> exists w, at_ t v = Demand w) /\
  forall u v, in_play t A u -> in_play t A v -> A u = true \/ A v = true -> u <> v ->
    ~ under ball (span t u v) (reach_at t u + reach_at t v).

Local Notation left_of A := (fun v => A (xO v)).
Local Notation right_of A := (fun v => A (xI v)).

Fixpoint members t (A : vertex -> bool) : nat :=
  match t with
  | Tip _ => Nat.b2n (A xH)
  | Fork _ a _ b => members a (left_of A) + members b (right_of A)
  end.

Lemma slack_left la a lb b v : slack_above (Fork la a lb b) 0 (xO v) == slack_above a la v.
Proof. unfold slack_above, reach_at. simpl. lra. Qed.

Lemma slack_right la a lb b v : slack_above (Fork la a lb b) 0 (xI v) == slack_above b lb v.
Proof. unfold slack_above, reach_at. simpl. lra. Qed.

(** A packing in a fork is two packings whose balls do not meet across the root. *)
Lemma packs_fork la a lb b A : A xH = false ->
  packs (Fork la a lb b) A <->
  packs a (left_of A) /\ packs b (right_of A) /\
  forall u v, in_play a (left_of A) u -> in_play b (right_of A) v ->
    A (xO u) = true \/ A (xI v) = true -> ~ under ball 0 (slack_above a la u + slack_above b lb v).
Proof.
  intros Hroot. unfold slack_above. split.
  - intros [Hdemands Hapart]. repeat split; try (intros v; apply Hdemands).
    + intros u v Hu Hv Hmember Hne. apply (Hapart (xO u) (xO v)); auto; congruence.
    + intros u v Hu Hv Hmember Hne. apply (Hapart (xI u) (xI v)); auto; congruence.
    + intros u v Hu Hv Hmember. generalize (Hapart (xO u) (xI v) Hu Hv Hmember ltac:(easy)).
      clear. unfold reach_at. simpl. arithmetic.
  - intros ([Hdemands_a Ha] & [Hdemands_b Hb] & Hacross).
    split; [intros [v|v|]; simpl; auto; congruence|].
    assert (Hidle : ~ in_play (Fork la a lb b) A xH) by (intros [|]; easy || congruence).
    intros [u|u|] [v|v|] Hu Hv Hmember Hne; try contradiction.
    + apply Hb; auto; congruence.
    + generalize (Hacross v u Hv Hu ltac:(tauto)). clear. unfold reach_at. simpl. arithmetic.
    + generalize (Hacross u v Hu Hv Hmember). clear. unfold reach_at. simpl. arithmetic.
    + apply Ha; auto; congruence.
Qed.

(** * There is a packing of n balls *)

(** There is a packing with [n] members, and all that is in play meets the condition [P]. This is
    a condition on its slack, and on whether it is a member. *)
Definition has_packing t len (n : nat) (P : Q -> bool -> Prop) :=
  exists A, packs t A /\ members t A = n /\
    forall v x, in_play t A v -> x == slack_above t len v -> P x (A v).

Lemma lift_packing t len n (P P' : Q -> bool -> Prop) : has_packing t 0 n P ->
  (forall x member, P (x + len) member -> P' x member) -> has_packing t len n P'.
Proof.
  intros (A & HA & Hn & HP) Hweaker. exists A. do 2 (split; [assumption|]).
  intros v x Hv Hx. apply Hweaker, HP; [assumption|]. unfold slack_above in *. lra.
Qed.

Lemma join_packings {la a lb b n1 n2 P1 P2} :
  has_packing a la n1 P1 -> has_packing b lb n2 P2 -> forall n (P : Q -> bool -> Prop),
  n = (n1 + n2)%nat ->
  (forall x y i j, P1 x i -> P2 y j -> i = true \/ j = true -> ~ under ball 0 (x + y)) ->
  (forall x i, P1 x i -> P x i) -> (forall y j, P2 y j -> P y j) ->
  has_packing (Fork la a lb b) 0 n P.
Proof.
  intros (A & HA & <- & HP1) (B & HB & <- & HP2) n P -> Hacross Hleft Hright.
  exists (fun v => match v with xO v => A v | xI v => B v | xH => false end).
  split; [|split; [reflexivity|]].
  - apply packs_fork; [reflexivity|]. do 2 (split; [assumption|]).
    intros u v Hu Hv. apply Hacross; [now apply HP1|now apply HP2].
  - intros [v|v|] x Hv; [rewrite slack_right|rewrite slack_left|now destruct Hv]; auto.
Qed.

(** There is a full packing, of n balls that reach no higher than the top center. If that center is
    new, there is also a spare one, of n - 1 balls that leave room for a ball with the slack s. *)
Definition attained t len (state : nat * Q * bool) :=
  let '(n, s, o) := state in
  (o = true -> s <= 0) /\
  has_packing t len n (fun x member => x <= s /\ (o = true -> member = true -> ~ under ball 0 x)) /\
  (o = false -> (0 < n)%nat /\ has_packing t len (pred n) (fun x _ => ~ under ball 0 (x + s))).

Lemma attained_up t len state : 0 <= len -> attained t 0 state -> attained t len (up len state).
Proof.
  destruct state as [[n s] o]. intros Hlen (Hold & Hfull & Hspare).
  pose proof (Qred_correct (s - len)) as Hs. split; [by_slacks|split].
  - apply (lift_packing _ _ _ _ _ Hfull). clear Hfull Hspare. by_slacks.
  - intros [Hn Hpacking]%Hspare. split; [assumption|].
    apply (lift_packing _ _ _ _ _ Hpacking). clear Hfull Hspare Hpacking. by_slacks.
Qed.

(** Join a packing of the left subtree with one of the right. The rest is arithmetic. *)
Local Ltac join Hleft Hright :=
  apply (join_packings Hleft Hright); [lia|..];
  repeat match goal with H : context [has_packing] |- _ => clear H end; by_slacks.

Lemma attained_merge la a lb b x y :
  attained a la x -> attained b lb y -> attained (Fork la a lb b) 0 (merge x y).
Proof.
  destruct x as [[n1 s1] o1], y as [[n2 s2] o2].
  intros (Hold1 & Hfull1 & Hspare1) (Hold2 & Hfull2 & Hspare2).
  destruct (merge_cases n1 n2 s1 s2 o1 o2 Hold1 Hold2) as [Hnew|Hnew| |];
    (split; [assumption|split]).
  - destruct (Hspare2 Hnew) as [Hn2 Hless2]. join Hfull1 Hless2.
  - intros [Hn1 Hless1]%Hspare1. destruct (Hspare2 Hnew) as [Hn2 Hless2].
    split; [lia|join Hless1 Hless2].
  - destruct (Hspare1 Hnew) as [Hn1 Hless1]. join Hless1 Hfull2.
  - intros [Hn2 Hless2]%Hspare2. destruct (Hspare1 Hnew) as [Hn1 Hless1].
    split; [lia|join Hless1 Hless2].
  - join Hfull1 Hfull2.
  - intros ->. destruct Hspare1 as [Hn1 Hless1]; [reflexivity|]. split; [lia|join Hless1 Hfull2].
  - join Hfull1 Hfull2.
  - intros ->. destruct Hspare2 as [Hn2 Hless2]; [reflexivity|]. split; [lia|join Hfull1 Hless2].
Qed.

(** At a tip, the packing is empty or holds the tip alone. *)
Lemma tip_packing m (member : bool) (P : Q -> bool -> Prop) :
  (member = true -> exists w, m = Demand w) ->
  (forall x, member = true \/ m = Center -> x == r / mass m -> P x member) ->
  has_packing (Tip m) 0 (Nat.b2n member) P.
Proof.
  intros Hdemand HP. exists (fun v => match v with xH => member | _ => false end).
  split; [split|split; [reflexivity|]].
  - now intros [].
  - now intros [] [] [] [].
  - intros [] x Hv Hx; try now destruct Hv. apply HP; [assumption|].
    unfold slack_above, reach_at in Hx. simpl in Hx. lra.
Qed.

Lemma sweep_attained t : sound t -> tidy t -> attained t 0 (sweep t).
Proof.
  induction t as [[w| |]|la a IHa lb b IHb]; [intros _ _..|easy|].
  - split; [easy|]. split; [|split; [auto|]].
    + apply (tip_packing _ true); [eauto|]. simpl. by_slacks.
    + apply (tip_packing _ false); [easy|]. now intros x [].
  - split; [lra|]. split; [|easy]. apply (tip_packing _ false); [easy|].
    pose proof (div0 r). simpl. by_slacks.
  - intros (Hla & Hlb & Ha & Hb) [Htidy_a Htidy_b]. apply attained_merge; auto using attained_up.
Qed.

(** * There is no larger packing *)

(** A packing has fewer than n members, or it has n and reaches as high as the top center. *)
Definition unbeaten t len (state : nat * Q * bool) :=
  let '(n, s, o) := state in
  forall A, packs t A ->
    (members t A < n)%nat \/
    members t A = n /\
    exists v, s <= slack_above t len v /\ (A v = true \/ o = true /\ at_ t v = Center).

Lemma unbeaten_up t len state : unbeaten t 0 state -> unbeaten t len (up len state).
Proof.
  destruct state as [[n s] o]. intros Hstate A [Hfew|(Hn & v & Hslack & Hv)]%Hstate; [now left|right].
  split; [assumption|]. exists v. split; [|assumption].
  rewrite Qred_correct. unfold slack_above in *. lra.
Qed.

Lemma unbeaten_merge la a lb b x y : attained a la x -> attained b lb y ->
  unbeaten a la x -> unbeaten b lb y -> unbeaten (Fork la a lb b) 0 (merge x y).
Proof.
  destruct x as [[n1 s1] o1], y as [[n2 s2] o2]. intros [Hold1 _] [Hold2 _] Ha Hb.
  pose proof (merge_cases n1 n2 s1 s2 o1 o2 Hold1 Hold2) as Hcases.
  destruct (merge _ _) as [[n s] o]. intros A HA. cbn [members].
  assert (Hroot : A xH = false) by (apply not_true_is_false; now intros [w Hw]%HA).
  apply packs_fork in HA as (Hleft%Ha & Hright%Hb & Hacross); [|assumption].
  clear Ha Hb Hold1 Hold2 Hroot. unfold in_play in Hacross.
  destruct (lt_dec (members a (left_of A) + members b (right_of A)) n) as [|Hmany]; [now left|right].
  destruct Hleft as [Hn1|(Hn1 & u & Hslack_u & Hu)], Hright as [Hn2|(Hn2 & v & Hslack_v & Hv)];
    inversion Hcases; subst n s o; clear Hcases; try lia.
  (* The top centers are shared, and only one side is full. Its highest ball will do. *)
  1, 2: split; [lia|]; exists (xI v); rewrite slack_right; split; [lra|intuition congruence].
  1, 2: split; [lia|]; exists (xO u); rewrite slack_left; split; [lra|intuition congruence].
  (* They are shared, and both sides are full. Then the highest balls would meet. *)
  1, 2: destruct (Hacross u v); [tauto|tauto|intuition congruence|arithmetic].
  (* They stay apart, and so both sides are full. *)
  - split; [lia|]. exists (xO u). now rewrite slack_left.
  - split; [lia|]. exists (xI v). now rewrite slack_right.
Qed.

Lemma sweep_unbeaten t : sound t -> tidy t -> unbeaten t 0 (sweep t).
Proof.
  induction t as [[w| |]|la a IHa lb b IHb]; [intros _ _ A [Hdemands _]; simpl..|easy|].
  - destruct (A xH) eqn:Hmember; [right|auto]. split; [reflexivity|]. exists xH.
    split; [|auto]. unfold slack_above, reach_at. simpl. lra.
  - destruct (A xH) eqn:Hmember; [now destruct (Hdemands _ Hmember)|right]. split; [reflexivity|].
    exists xH. split; [|auto]. unfold slack_above, reach_at. simpl. rewrite div0. lra.
  - intros (Hla & Hlb & Ha & Hb) [Htidy_a Htidy_b].
    apply unbeaten_merge; auto using attained_up, sweep_attained, unbeaten_up.
Qed.

(** * The same, of the packings of Certificate.v *)

Lemma members_count t : forall A,
  (forall v, A v = true -> exists w, at_ t v = Demand w) -> members t A = count A (nodes t).
Proof.
  induction t as [|la a IHa lb b IHb]; intros A Hdemands; cbn [members nodes].
  - now rewrite count_cons, Nat.add_0_r.
  - rewrite !count_app, !count_map, <- IHa, <- IHb, count_cons by (intros v; apply Hdemands).
    destruct (A xH) eqn:Hroot; [now destruct (Hdemands _ Hroot)|]. unfold count. simpl.
    rewrite !Nat.add_0_r. apply Nat.add_comm.
Qed.

Variable t : shape.
Hypothesis t_sound : sound t.

Local Notation G := (inst t).
Local Notation G_valid := (inst_valid t t_sound).

Lemma demand_inst v : demand G v <-> exists w, at_ t v = Demand w.
Proof.
  unfold demand. rewrite weight_inst. pose proof (proj2 (mass_sound t t_sound v)) as Hpositive.
  destruct (at_ t v); simpl; split; eauto; try lra; now intros [].
Qed.

Lemma demand_in v : demand G v -> In v (nodes t).
Proof. intros [w Hv]%demand_inst. apply marked_in. congruence. Qed.

Lemma meet_inst u v : demand G u -> demand G v ->
  meet G ball r u v <-> under ball (span t u v) (reach_at t u + reach_at t v).
Proof.
  intros Hu Hv. rewrite (lemma_2_1 _ G_valid) by auto. unfold reach, reach_at. rewrite !weight_inst.
  generalize (dist_span t u v t_sound (demand_in _ Hu) (demand_in _ Hv)). simpl. clear. arithmetic.
Qed.

Lemma served_inst u v : demand G u -> at_ t v = Center ->
  in_ball G ball r u (At v) <-> under ball (span t u v) (reach_at t u + reach_at t v).
Proof.
  intros Hu Hv. assert (Hnode : In v (nodes t)) by (apply marked_in; congruence).
  rewrite (in_ball_reach _ G_valid) by (auto; simpl; now rewrite vertices_inst).
  unfold reach, reach_at. rewrite weight_inst, Hv.
  generalize (dist_span t v u t_sound Hnode (demand_in _ Hu)), (span_sym t u v), (div0 r).
  simpl. clear. arithmetic.
Qed.

Lemma packs_to_packing A : packs t A -> packing G ball r (filter A (nodes t)).
Proof.
  intros [Hdemands Hapart]. unfold in_play in Hapart.
  assert (Hdemand : forall v, A v = true -> demand G v) by (intros; apply demand_inst; auto).
  split; [eapply NoDup_filter, tree_NoDup, shape_tree, t_sound|split].
  - intros v [_ Hv]%filter_In. split; [auto|]. intros x (o & -> & Ho)%existing_inst.
    rewrite served_inst by auto. apply Hapart; auto. destruct (Hdemands v Hv). congruence.
  - intros u v [_ Hu]%filter_In [_ Hv]%filter_In Hne. rewrite meet_inst by auto. auto.
Qed.

Lemma packing_to_packs P : packing G ball r P ->
  exists A, packs t A /\ (length P <= members t A)%nat.
Proof.
  intros (Hdistinct & Hactive & Hapart).
  set (A v := if in_dec Pos.eq_dec v P then true else false). exists A.
  assert (Hmember : forall v, A v = true <-> In v P) by (intros v; unfold A; now destruct in_dec).
  assert (Hdemands : forall v, A v = true -> exists w, at_ t v = Demand w).
  { intros v [Hv _]%Hmember%Hactive. now apply demand_inst. }
  assert (Hunserved : forall u v, A u = true -> at_ t v = Center ->
            ~ under ball (span t u v) (reach_at t u + reach_at t v)).
  { intros u v [Hu Hfar]%Hmember%Hactive Hv. rewrite <- served_inst by auto.
    apply Hfar, existing_inst. eauto. }
  split; [split; [assumption|]|].
  - intros u v [Hu|Hu] [Hv|Hv] Hone Hne; auto.
    + apply Hmember in Hu, Hv. rewrite <- meet_inst by now apply Hactive. auto.
    + generalize (Hunserved v u Hv Hu), (span_sym t u v). clear. arithmetic.
    + destruct Hone as [[]%Hdemands|[]%Hdemands]; congruence.
  - rewrite members_count by assumption. apply NoDup_incl_length; [assumption|].
    intros v Hv. apply filter_In. split; [now apply demand_in, Hactive|now apply Hmember].
Qed.

(** The test computes the size of the largest packing. *)
Theorem lemma_2_2 : tidy t ->
  (exists P, packing G ball r P /\ length P = needed t) /\
  forall P, packing G ball r P -> (length P <= needed t)%nat.
Proof.
  intros Htidy. generalize (sweep_attained t t_sound Htidy), (sweep_unbeaten t t_sound Htidy).
  unfold needed. destruct (sweep t) as [[n s] o]. intros (_ & (A & HA & Hn & _) & _) Hunbeaten.
  simpl. split.
  - exists (filter A (nodes t)). split; [now apply packs_to_packing|].
    now rewrite members_count in Hn by apply HA.
  - intros P (B & [Hfew|[Hequal _]]%Hunbeaten & Hlength)%packing_to_packs; lia.
Qed.

(** Lemma 2.4, the three-way test: closed balls decide r* <= r, and open ones r* < r. *)
Theorem lemma_2_4_test k best : tidy t -> optimal G k best -> under ball 0 r ->
  (needed t <= k)%nat <-> under ball best r.
Proof.
  intros Htidy Hoptimal Hr.
  destruct (lemma_2_2 Htidy) as [(P & (Hdistinct & Hactive & Hapart) & Hlength) Hlargest].
  pose proof (lemma_2_4 _ G_valid ball k r best Hoptimal Hr) as Hwitness. split.
  - intros Hk. destruct (underb_spec ball best r) as [|Hfails]; [assumption|].
    apply Hwitness in Hfails as (W & [[HW%Hlargest Hmany]|(v & _ & Hstranded)]); [lia|].
    apply stranded_needs_listed in Hstranded as [vs [=]]; auto using inst_valid.
  - intros Hbest. apply Nat.nlt_ge. intros Hmany. apply Hwitness; [|assumption].
    destruct (choose_some P Hdistinct (S k)) as (W & HW & Hincl & HlengthW); [lia|].
    exists W. left. repeat split; auto; apply Hactive; auto.
Qed.

End Sweep.
