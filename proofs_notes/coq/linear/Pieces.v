(** A shape that draws a part of an instance, and how two such pieces join. ShapeOf.v builds the
    shape of a whole instance from them. *)

From Coq Require Import List QArith Lqa Lia Permutation.
From KCenter Require Import Spec Lists TreeMetric Distance Certificate Balls ShapeFacts Isometry.
From KCenter Require Import Surgery.
Import ListNotations.

Definition mark_of (w : Q) : mark := if Qle_bool w 0 then Blank else Demand w.

Lemma mark_of_cases w : w <= 0 /\ mark_of w = Blank \/ 0 < w /\ mark_of w = Demand w.
Proof. unfold mark_of. destruct (Qleb_spec w 0); [left|right]; split; auto; lra. Qed.

Section Pieces.
Variable G : instance.
Hypothesis is_valid : valid G.

Local Notation V := (vertices G).
Local Notation l := (dist (edges G)).
Local Notation far := (point_dist (edges G)).

Section Drawing.
(** The shape [t] holds the vertices that are [inside], each at its [place], and the old centers
    [xs]. Its root stands for a point of the tree, whose distance to the vertex z is [top z]. *)
Variables (top : vertex -> Q) (inside : vertex -> bool) (xs : list point).
Variables (t : shape) (place : vertex -> vertex).

(** The position [p] is as far from every vertex as the point [x] is. The way to a vertex outside
    the piece leads through the root. *)
Definition stands_for (p : vertex) (x : point) : Prop :=
  forall z, In z V -> far x z == if inside z then span t p (place z) else depth t p + top z.

Record draws : Prop := {
  draws_sound : sound t;
  draws_centers : centers t = length xs;
  draws_size : S (size t) = (2 * (count inside V + length xs))%nat;
  vertex_drawn : forall z, In z V -> inside z = true ->
    at_ t (place z) = mark_of (weight G z) /\ depth t (place z) == top z /\
    stands_for (place z) (At z);
  center_drawn : forall x, In x xs -> exists p, at_ t p = Center /\ stands_for p x;
  no_other_demand : forall p w, at_ t p = Demand w ->
    exists z, In z V /\ inside z = true /\ place z = p;
  no_other_center : forall p, at_ t p = Center -> exists x, In x xs /\ stands_for p x }.
End Drawing.

Definition piece top inside xs t : Prop := exists place, draws top inside xs t place.

Lemma piece_ext top inside inside' xs t :
  (forall z, inside' z = inside z) -> piece top inside xs t -> piece top inside' xs t.
Proof.
  intros Hsame [place [Hsound Hcenters Hsize Hvertex Hcenter Hdemands Holds]]. exists place.
  assert (Hfar : forall p x, stands_for top inside t place p x -> stands_for top inside' t place p x).
  { intros p x Hx z. rewrite Hsame. apply Hx. }
  split; auto.
  - unfold count. now rewrite (filter_ext _ _ Hsame).
  - intros z Hz. rewrite Hsame. intros (? & ? & ?)%(Hvertex z Hz). auto.
  - intros x (p & ? & ?)%Hcenter. eauto.
  - now setoid_rewrite Hsame.
  - intros p (x & ? & ?)%Holds. eauto.
Qed.

(** * The smallest pieces *)

Lemma count_one v vs : NoDup vs -> In v vs -> count (fun z => (z =? v)%positive) vs = 1%nat.
Proof.
  intros Hdistinct Hv. rewrite <- (proj1 (NoDup_count_occ' Pos.eq_dec vs) Hdistinct v Hv).
  clear. induction vs as [|z vs IH]; [reflexivity|]. rewrite count_cons, IH. simpl.
  destruct (Pos.eqb_spec z v), (Pos.eq_dec z v); easy.
Qed.

Lemma vertex_piece v : In v V ->
  piece (l v) (fun z => (z =? v)%positive) [] (Tip (mark_of (weight G v))).
Proof.
  intros Hv. exists (fun _ => xH). pose proof (dist_self (edges G) v) as Hself.
  pose proof (mark_of_cases (weight G v)) as Hmark. split; try easy.
  - now destruct Hmark as [[_ ->]|[Hw ->]].
  - now destruct Hmark as [[_ ->]|[_ ->]].
  - rewrite count_one; [reflexivity|eapply tree_NoDup, is_valid|assumption].
  - intros z _ ->%Pos.eqb_eq. repeat split; [simpl; lra|].
    intros z _. destruct (Pos.eqb_spec z v) as [->|]; simpl; lra.
  - intros [] w Hp; try easy. exists v. now rewrite Pos.eqb_refl.
  - intros []; try easy. now destruct Hmark as [[_ ->]|[_ ->]].
Qed.

Lemma center_piece x : piece (far x) (fun _ => false) [x] (Tip Center).
Proof.
  exists (fun _ => xH).
  assert (Hx : stands_for (far x) (fun _ => false) (Tip Center) (fun _ => xH) xH x).
  { intros z _. simpl. lra. }
  split; try easy.
  - now induction V.
  - intros y [<-|[]]. now exists xH.
  - now intros [].
  - intros []; try easy. exists x. simpl. auto.
Qed.

(** * Joining two pieces *)

(** The root of a piece is [len] below the point [top]: nearer by that much to the vertices
    inside the piece, and farther from the others. *)
Definition hangs (top below : vertex -> Q) (inside : vertex -> bool) (len : Q) : Prop :=
  0 <= len /\ forall z, In z V -> below z == if inside z then top z - len else top z + len.

Lemma join_pieces top inside xs top_a in_a xs_a a la top_b in_b xs_b b lb :
  piece top_a in_a xs_a a -> hangs top top_a in_a la ->
  piece top_b in_b xs_b b -> hangs top top_b in_b lb ->
  (forall z, Nat.b2n (inside z) = Nat.b2n (in_a z) + Nat.b2n (in_b z))%nat ->
  Permutation xs (xs_a ++ xs_b) ->
  piece top inside xs (Fork la a lb b).
Proof.
  intros [place_a A] [Hla Htop_a] [place_b B] [Hlb Htop_b] Hparts Hxs.
  set (place z := if in_a z then xO (place_a z) else xI (place_b z)). exists place.
  assert (Hwhere : forall z, inside z = true /\ in_a z = true /\ in_b z = false \/
                             inside z = true /\ in_a z = false /\ in_b z = true \/
                             inside z = false /\ in_a z = false /\ in_b z = false).
  { intros z. specialize (Hparts z). destruct (inside z), (in_a z), (in_b z); try easy; auto. }
  assert (Hsides : forall p x,
    (stands_for top_a in_a a place_a p x -> stands_for top inside (Fork la a lb b) place (xO p) x) /\
    (stands_for top_b in_b b place_b p x -> stands_for top inside (Fork la a lb b) place (xI p) x)).
  { intros p x. split; intros Hp z Hz; rewrite (Hp z Hz);
      generalize (Htop_a z Hz), (vertex_drawn _ _ _ _ _ A z Hz);
      generalize (Htop_b z Hz), (vertex_drawn _ _ _ _ _ B z Hz); unfold place;
      destruct (Hwhere z) as [(-> & -> & ->)|[(-> & -> & ->)|(-> & -> & ->)]]; simpl; intuition lra. }
  pose proof (Permutation_length Hxs) as Hlength. rewrite app_length in Hlength.
  assert (Hin : forall x, In x xs <-> In x xs_a \/ In x xs_b).
  { intros x. now rewrite Hxs, in_app_iff. }
  split.
  - repeat split; auto; [apply A|apply B].
  - simpl. rewrite (draws_centers _ _ _ _ _ A), (draws_centers _ _ _ _ _ B). lia.
  - rewrite (count_split inside in_a in_b) by auto.
    generalize (draws_size _ _ _ _ _ A), (draws_size _ _ _ _ _ B). cbn [size]. lia.
  - intros z Hz Hinside. generalize (Htop_a z Hz), (Htop_b z Hz). unfold place at 1 2 4.
    destruct (Hwhere z) as [(_ & Ha & Hb)|[(_ & Ha & Hb)|[Hout _]]]; [| |congruence]; rewrite Ha, Hb.
    + destruct (vertex_drawn _ _ _ _ _ A z Hz Ha) as (Hmark & Hdepth & Hfar%Hsides).
      repeat split; auto. simpl. lra.
    + destruct (vertex_drawn _ _ _ _ _ B z Hz Hb) as (Hmark & Hdepth & Hfar%Hsides).
      repeat split; auto. simpl. lra.
  - intros x [(p & Hp & Hfar%Hsides)%A|(p & Hp & Hfar%Hsides)%B]%Hin;
      [now exists (xO p)|now exists (xI p)].
  - intros [p|p|] w Hp; [| |easy].
    + destruct (no_other_demand _ _ _ _ _ B p w Hp) as (z & Hz & Hb & <-). exists z. unfold place.
      destruct (Hwhere z) as [(_ & _ & ?)|[(? & -> & _)|(_ & _ & ?)]]; auto; congruence.
    + destruct (no_other_demand _ _ _ _ _ A p w Hp) as (z & Hz & Ha & <-). exists z. unfold place.
      destruct (Hwhere z) as [(? & -> & _)|[(_ & ? & _)|(_ & ? & _)]]; auto; congruence.
  - setoid_rewrite Hin. intros [p|p|] Hp; [| |easy].
    + destruct (no_other_center _ _ _ _ _ B p Hp) as (x & Hx & Hfar%Hsides). eauto.
    + destruct (no_other_center _ _ _ _ _ A p Hp) as (x & Hx & Hfar%Hsides). eauto.
Qed.

(** * A piece that holds everything *)

Theorem whole_piece top inside xs t : allowed G = Anywhere ->
  piece top inside xs t -> (forall z, In z V -> inside z = true) -> Permutation xs (existing G) ->
  sound t /\ centers t = length (existing G) /\
  (size t <= 2 * (length V + length (existing G)))%nat /\
  forall p r, optimal (inst t) p r <-> optimal G p r.
Proof.
  intros Hanywhere [place [Hsound Hcenters Hsize Hvertex Hcenter Hdemands Holds]] Hall Hxs.
  rewrite <- (Permutation_length Hxs). do 2 (split; [assumption|]).
  split; [pose proof (count_complement inside V); lia|].
  set (R z q := demand G z /\ place z = q).
  assert (Hmark : forall z, demand G z -> at_ t (place z) = Demand (weight G z)).
  { intros z Hz. destruct (Hvertex z) as [-> _]; auto using demand_vertex.
    unfold demand in Hz. destruct (mark_of_cases (weight G z)) as [[? _]|[_ ->]]; [lra|easy]. }
  assert (Hfar : forall p x z, at_ t p <> Blank -> stands_for top inside t place p x ->
            demand G z -> dist (links t) p (place z) == far x z).
  { intros p x z Hp Hx Hz. rewrite (Hx z), Hall by auto using demand_vertex.
    apply dist_span; auto using marked_in. apply marked_in. now rewrite Hmark. }
  assert (Hdist : forall y z, demand G y -> demand G z ->
            dist (links t) (place y) (place z) == l y z).
  { intros y z Hy Hz. apply (Hfar _ (At y)); [now rewrite Hmark| |assumption].
    apply Hvertex; auto using demand_vertex. }
  assert (Hforth : embeds G (inst t) R).
  { split; unfold R.
    - intros z Hz. exists (place z). now rewrite weight_inst, Hmark.
    - intros y ? z ? [Hy <-] [Hz <-]. simpl. rewrite Hdist by assumption. lra.
    - intros ? (p & -> & Hp)%existing_inst. destruct (Holds p Hp) as (x & Hx & Hpx).
      exists x. split; [now rewrite <- Hxs|]. intros z ? [Hz <-]. simpl.
      rewrite (Hfar p x) by congruence || assumption. lra. }
  assert (Hback : embeds (inst t) G (fun q z => R z q)).
  { split; unfold R.
    - intros q. unfold demand at 1. rewrite weight_inst.
      destruct (at_ t q) as [w| |] eqn:Hq; try easy. intros _.
      destruct (Hdemands q w Hq) as (z & Hz & Hinside & <-). exists z.
      destruct (Hvertex z Hz Hinside) as [Hz' _]. rewrite Hq in Hz'.
      destruct (mark_of_cases (weight G z)) as [[_ ?]|[Hw ?]]; [congruence|].
      now replace w with (weight G z) by congruence.
    - intros ? y ? z [Hy <-] [Hz <-]. simpl. rewrite Hdist by assumption. lra.
    - intros x Hx. rewrite <- Hxs in Hx. destruct (Hcenter x Hx) as (p & Hp & Hpx).
      exists (At p). split; [apply existing_inst; eauto|]. intros ? z [Hz <-]. simpl.
      rewrite (Hfar p x) by congruence || assumption. lra. }
  split; eapply same_optimum; eauto using inst_valid.
Qed.

End Pieces.
