(** [anchor c t] is [t] with one more old center, on [c]. A branch's subproblem needs that center
    on the hub, which is no tip. *)

From Coq Require Import List QArith Lqa Lia.
From KCenter Require Import Spec TreeMetric Distance Certificate ShapeFacts Isometry Surgery Passes.
Import ListNotations.

Lemma size_anchor t : forall c, size (anchor c t) = (2 + size t)%nat.
Proof. induction t; intros [c|c|]; simpl; rewrite ?IHt1, ?IHt2; lia. Qed.

Lemma centers_anchor t : forall c, centers (anchor c t) = S (centers t).
Proof. induction t; intros [c|c|]; simpl; rewrite ?IHt1, ?IHt2; lia. Qed.

Lemma sound_anchor t : forall c, sound t -> sound (anchor c t).
Proof. induction t; intros [c|c|]; simpl; intuition (auto; lra). Qed.

(** Where a position of [anchor c t] was in [t]. The new tip and the new fork were at [c]. *)
Fixpoint origin (c v : vertex) : vertex :=
  match c, v with
  | xO c, xO v => xO (origin c v)
  | xI c, xI v => xI (origin c v)
  | xH, xI v => v
  | xH, _ => xH
  | _, _ => v
  end.

Lemma anchor_root t : anchor xH t = Fork 0 (Tip Center) 0 t.
Proof. now destruct t. Qed.

(** Induction along the path from the root to [c]. *)
Lemma along_position (P : shape -> vertex -> Prop) :
  (forall t, P t xH) ->
  (forall la a lb b c, P a c -> P (Fork la a lb b) (xO c)) ->
  (forall la a lb b c, P b c -> P (Fork la a lb b) (xI c)) ->
  forall t c, In c (nodes t) -> P t c.
Proof.
  intros Hroot Hleft Hright. induction t as [m|la a IHa lb b IHb]; [now intros c [<-|[]]|].
  intros [c|c|] Hc%in_fork; auto.
Qed.

Lemma depth_anchor : forall t c, In c (nodes t) ->
  forall v, depth (anchor c t) v == depth t (origin c v).
Proof.
  refine (along_position _ _ _ _).
  - intros t [v|v|]; rewrite anchor_root; simpl; rewrite ?depth_root; lra.
  - intros la a lb b c IH [v|v|]; simpl; now rewrite ?IH.
  - intros la a lb b c IH [v|v|]; simpl; now rewrite ?IH.
Qed.

Lemma span_anchor t : forall c, In c (nodes t) ->
  forall u v, span (anchor c t) u v == span t (origin c u) (origin c v).
Proof.
  assert (Hroot : forall t u v, span (anchor xH t) u v == span t (origin xH u) (origin xH v)).
  { intros s [u|u|] [v|v|]; rewrite anchor_root; simpl;
      rewrite ?span_root, ?(span_sym s xH), ?span_root, ?depth_root; lra. }
  induction t as [m|la a IHa lb b IHb]; [intros c [<-|[]]; apply Hroot|].
  intros [c|c|] Hc%in_fork; [| |apply Hroot];
    intros [u|u|] [v|v|]; simpl; auto; now rewrite ?depth_anchor.
Qed.

Lemma anchor_marks : forall t c, In c (nodes t) -> forall v, at_ (anchor c t) v <> Blank ->
  at_ t (origin c v) = at_ (anchor c t) v \/ origin c v = c /\ at_ (anchor c t) v = Center.
Proof.
  refine (along_position _ _ _ _).
  - intros t [v|[]|]; rewrite anchor_root; simpl; auto; easy.
  - intros la a lb b c IH [v|v|]; simpl; auto. intros [|[-> ?]]%IH; auto.
  - intros la a lb b c IH [v|v|]; simpl; auto. intros [|[-> ?]]%IH; auto.
Qed.

Lemma anchor_keeps_marks : forall t c, In c (nodes t) ->
  forall u, exists v, origin c v = u /\ at_ (anchor c t) v = at_ t u.
Proof.
  refine (along_position _ _ _ _).
  - intros t u. exists (xI u). now rewrite anchor_root.
  - intros la a lb b c IH [u|u|]; [now exists (xI u)| |now exists xH].
    destruct (IH u) as (v & <- & Hv). now exists (xO v).
  - intros la a lb b c IH [u|u|]; [|now exists (xO u)|now exists xH].
    destruct (IH u) as (v & <- & Hv). now exists (xI v).
Qed.

Lemma anchor_adds_center : forall t c, In c (nodes t) ->
  exists v, origin c v = c /\ at_ (anchor c t) v = Center.
Proof.
  refine (along_position _ _ _ _).
  - intros t. exists 2%positive. now rewrite anchor_root.
  - intros la a lb b c (v & Horigin & Hv). exists (xO v). simpl. now rewrite Horigin.
  - intros la a lb b c (v & Horigin & Hv). exists (xI v). simpl. now rewrite Horigin.
Qed.

(** * The same optimum *)

Definition with_center (c : vertex) (G : instance) : instance :=
  {| weights := weights G; edges := edges G; existing := At c :: existing G; allowed := allowed G |}.

Lemma with_center_valid c G : valid G -> In c (vertices G) -> valid (with_center c G).
Proof.
  intros (Htree & Hweights & Hexisting & Hlisted) Hc. repeat split; auto.
  intros x [<-|Hx]; [assumption|now apply Hexisting].
Qed.

Section Anchored.
Variables (t : shape) (c : vertex).
Hypotheses (t_sound : sound t) (c_node : In c (nodes t)).

Local Notation s := (anchor c t).
Local Notation G := (with_center c (inst t)).

Let came_from (v u : vertex) : Prop := at_ s v <> Blank /\ origin c v = u.

Local Lemma same_distances v u v' u' :
  came_from v u -> came_from v' u' -> dist (links s) v v' == dist (links t) u u'.
Proof.
  assert (Hnode : forall v, at_ s v <> Blank -> In (origin c v) (nodes t)).
  { intros x Hx. destruct (anchor_marks t c c_node x Hx) as [Hsame|[-> _]]; [|assumption].
    apply marked_in. congruence. }
  intros [Hv <-] [Hv' <-]. rewrite !dist_span; auto using span_anchor, sound_anchor, marked_in.
Qed.

Local Lemma anchored_embeds : embeds (inst s) G came_from.
Proof.
  split.
  - intros v Hv. unfold demand in Hv. rewrite weight_inst in *.
    assert (Hmarked : at_ s v <> Blank) by (intros Hblank; now rewrite Hblank in Hv).
    exists (origin c v). split; [easy|]. change (weight G) with (weight (inst t)).
    rewrite weight_inst.
    destruct (anchor_marks t c c_node v Hmarked) as [->|[_ Hcenter]]; [easy|].
    now rewrite Hcenter in Hv.
  - intros v u v' u' H H'. apply Qle_lteq. right. now apply same_distances.
  - intros y Hy.
    assert (exists o, y = At (origin c o) /\ at_ s o = Center) as (o & -> & Ho).
    { destruct Hy as [<-|(u & -> & Hu)%existing_inst].
      - destruct (anchor_adds_center t c c_node) as (o & Horigin & Ho). exists o. now rewrite Horigin.
      - destruct (anchor_keeps_marks t c c_node u) as (o & <- & Ho). exists o. now rewrite Ho. }
    exists (At o). split; [apply existing_inst; eauto|]. intros v u H.
    apply Qle_lteq. right. apply same_distances; [split; congruence|assumption].
Qed.

Local Lemma embeds_in_anchored : embeds G (inst s) (fun u v => came_from v u).
Proof.
  split.
  - unfold demand. change (weight G) with (weight (inst t)). intros u Hu.
    destruct (anchor_keeps_marks t c c_node u) as (v & Horigin & Hv).
    exists v. unfold came_from. rewrite !weight_inst, Hv in *. repeat split; [|assumption].
    intros Hblank. now rewrite Hblank in Hu.
  - intros u v u' v' H H'. apply Qle_lteq. right. symmetry. now apply same_distances.
  - intros y (o & -> & Ho)%existing_inst. exists (At (origin c o)). split.
    + destruct (anchor_marks t c c_node o) as [Hsame|[-> _]]; [congruence|right|now left].
      apply existing_inst. exists (origin c o). now rewrite Hsame.
    + intros u v H. apply Qle_lteq. right. symmetry.
      apply same_distances; [split; congruence|assumption].
Qed.

Theorem anchor_optimal p r : optimal (inst s) p r -> optimal G p r.
Proof.
  apply (same_optimum _ _ _ _ p r) with (5 := anchored_embeds) (6 := embeds_in_anchored); auto.
  - now apply inst_valid, sound_anchor.
  - apply with_center_valid; [now apply inst_valid|now rewrite vertices_inst].
Qed.

End Anchored.
