(** Lemma 4.1: delete, splice and flag are one fold. *)
From Coq Require Import List QArith Lqa Lia.
From KCenter Require Import Spec TreeMetric Distance Certificate Balls Shape Isometry.
Import ListNotations.

Arguments Qred : simpl never.

Fixpoint squeeze t : option (Q * shape) :=
  match t with
  | Tip Blank => None | Tip m => Some (0, Tip m)
  | Fork la a lb b =>
      match squeeze a, squeeze b with
      | None, None => None
      | Some (d, s), None => Some (Qred (la + d), s)
      | None, Some (d, s) => Some (Qred (lb + d), s)
      | Some (da, sa), Some (db, sb) => Some (0, Fork (Qred (la + da)) sa (Qred (lb + db)) sb) end
  end.
Fixpoint marks t : nat :=
  match t with Tip Blank => 0 | Tip _ => 1 | Fork _ a _ b => marks a + marks b end.

(** For the proof only: where a marked tip goes. *)
Fixpoint move t (v : vertex) : vertex :=
  match t, v with
  | Fork _ a _ b, xO v => if squeeze b then xO (move a v) else move a v
  | Fork _ a _ b, xI v => if squeeze a then xI (move b v) else move b v
  | _, _ => xH end.

Lemma squeeze_size t : match squeeze t with None => marks t = 0 | Some (_, s) => S (size s) = 2 * marks t end%nat.
Proof.
  induction t as [[]|la a IHa lb b IHb]; simpl; auto.
  destruct (squeeze a) as [[]|], (squeeze b) as [[]|]; simpl; lia.
Qed.
Lemma squeeze_none t : squeeze t = None -> forall v, at_ t v = Blank.
Proof.
  induction t as [[]|la a IHa lb b IHb]; simpl; try easy; [now intros _ []|].
  destruct (squeeze a) as [[]|], (squeeze b) as [[]|]; try easy. intros _ []; auto.
Qed.
Local Ltac cases t :=
  induction t as [[]|la a IHa lb b IHb]; simpl; intros d s; try easy;
  [| |pose proof (squeeze_none a) as Na; pose proof (squeeze_none b) as Nb;
      destruct (squeeze a) as [[da sa]|], (squeeze b) as [[db sb]|]; try easy;
      try specialize (IHa _ _ eq_refl); try specialize (IHb _ _ eq_refl);
      try specialize (Na eq_refl); try specialize (Nb eq_refl)]; intros [= <- <-].
Lemma squeeze_sound t : forall d s, squeeze t = Some (d, s) -> sound t -> 0 <= d /\ sound s.
Proof. cases t; simpl; rewrite ?Qred_correct; intuition lra. Qed.
Lemma move_mark t : forall d s, squeeze t = Some (d, s) -> forall v, at_ t v <> Blank ->
  at_ s (move t v) = at_ t v /\ depth t v == d + depth s (move t v).
Proof.
  cases t; intros [v|v|] H; simpl; rewrite ?Qred_correct; try congruence; try (split; [reflexivity|lra]);
  try (destruct (IHa v H); split; [assumption|lra]); destruct (IHb v H); (split; [assumption|lra]).
Qed.
Lemma move_onto t : forall d s, squeeze t = Some (d, s) -> forall v, at_ s v <> Blank ->
  exists u, at_ t u <> Blank /\ move t u = v.
Proof.
  cases t; intros v H.
  1-2: exists xH; now destruct v.
  - destruct v as [v|v|]; [destruct (IHb v H) as (u & ? & <-); now exists (xI u)
      |destruct (IHa v H) as (u & ? & <-); now exists (xO u)|easy].
  - destruct (IHa v H) as (u & ? & <-). now exists (xO u).
  - destruct (IHb v H) as (u & ? & <-). now exists (xI u).
Qed.
Lemma move_span t : forall u v d s, squeeze t = Some (d, s) -> at_ t u <> Blank -> at_ t v <> Blank ->
  span s (move t u) (move t v) == span t u v.
Proof.
  induction t as [[]|la a IHa lb b IHb]; simpl; intros u v d s; try easy; try (intros [= <- <-]; simpl; lra).
  pose proof (squeeze_none a) as Na. pose proof (squeeze_none b) as Nb.
  pose proof (move_mark a) as Ma. pose proof (move_mark b) as Mb.
  destruct (squeeze a) as [[da sa]|], (squeeze b) as [[db sb]|]; try easy; intros [= <- <-];
    destruct u as [u|u|], v as [v|v|]; intros Hu Hv; simpl; rewrite ?Qred_correct; try congruence; eauto;
    try (now rewrite Na in *); try (now rewrite Nb in *).
  - generalize (proj2 (Mb _ _ eq_refl u Hu)), (proj2 (Ma _ _ eq_refl v Hv)). lra.
  - generalize (proj2 (Ma _ _ eq_refl u Hu)), (proj2 (Mb _ _ eq_refl v Hv)). lra.
Qed.

Lemma weight_inst t v : weight (inst t) v = mass (at_ t v).
Proof.
  unfold weight. simpl. destruct (find _ _) as [[u w]|] eqn:F.
  - apply find_some in F as [(x & [= <- <-] & _)%in_map_iff <-%Pos.eqb_eq]. reflexivity.
  - destruct (at_ t v) eqn:M; auto. apply find_none with (x := (v, mass (at_ t v))) in F.
    + simpl in F. now rewrite Pos.eqb_refl in F.
    + apply (in_map (fun v => (v, mass (at_ t v)))), marked_in. congruence.
Qed.
Lemma existing_inst t x : In x (existing (inst t)) <-> exists v, x = At v /\ at_ t v = Center.
Proof.
  simpl. rewrite in_map_iff. split.
  - intros (v & <- & [_ H]%filter_In). exists v. now destruct (at_ t v).
  - intros (v & -> & H). exists v. rewrite filter_In, H. repeat split. apply marked_in. congruence.
Qed.
Lemma shapes_embed t s (R : vertex -> vertex -> Prop) : sound t -> sound s ->
  (forall u v, R u v -> at_ t u <> Blank /\ at_ s v = at_ t u) ->
  (forall u, at_ t u <> Blank -> exists v, R u v) -> (forall v, at_ s v <> Blank -> exists u, R u v) ->
  (forall u v u' v', R u v -> R u' v' -> span t u u' == span s v v') -> embeds (inst t) (inst s) R.
Proof.
  intros St Ss M To From D.
  assert (N : forall u v u' v', R u v -> R u' v' -> dist (links t) u u' <= dist (links s) v v').
  { intros u v u' v' H H'. destruct (M _ _ H), (M _ _ H').
    rewrite !dist_span, (D _ _ _ _ H H') by (auto; apply marked_in; congruence). lra. }
  split; auto.
  - intros u. unfold demand. rewrite weight_inst. intros Hu. destruct (To u) as [v H].
    { intros B. now rewrite B in Hu. }
    exists v. now rewrite weight_inst, (proj2 (M _ _ H)).
  - intros y (v & -> & C)%existing_inst. destruct (From v) as [u H]; [congruence|].
    exists (At u). split; [apply existing_inst; exists u; destruct (M _ _ H); split; congruence|simpl; auto].
Qed.

Theorem lemma_4_1 t d s k r : sound t -> squeeze t = Some (d, s) ->
  sound s /\ S (size s) = (2 * marks t)%nat /\ (optimal (inst t) k r <-> optimal (inst s) k r).
Proof.
  intros St E. destruct (squeeze_sound _ _ _ E St) as [_ Ss].
  pose proof (squeeze_size t) as Z. rewrite E in Z. do 2 (split; auto).
  pose proof (fun v H => proj1 (move_mark _ _ _ E v H)) as M. pose proof (move_onto _ _ _ E) as O.
  set (R u v := at_ t u <> Blank /\ move t u = v).
  assert (E1 : embeds (inst t) (inst s) R).
  { apply shapes_embed; unfold R; eauto; [intros u v [? <-]; auto|].
    intros u v u' v' [? <-] [? <-]. symmetry. eapply move_span; eauto. }
  assert (E2 : embeds (inst s) (inst t) (fun v u => R u v)).
  { apply shapes_embed; unfold R; eauto; [intros v u [? <-]; rewrite M; auto|].
    intros v u v' u' [? <-] [? <-]. eapply move_span; eauto. }
  split; eapply same_optimum; eauto using inst_valid.
Qed.
