(** Every instance is a shape. Each vertex begins as a tip. The edges are listed leaves first, so
    each in turn hangs a finished piece from the piece of its parent, and the old centers on that
    edge are threaded in on the way up. *)

From Coq Require Import List QArith Qminmax Lqa Lia Bool Permutation FMapPositive.
From KCenter Require Import Spec Lists TreeMetric Distance Certificate Balls ShapeFacts Pieces.
Import ListNotations.

(** * The construction *)

(** An old center stands [height] above the vertex [foot], on the edge to its parent. *)
Record spot := { spot_of : point; foot : vertex; height : Q }.

Definition locate (es : list edge) (x : point) : spot :=
  match x with
  | At v => Build_spot x v 0
  | On u v len t =>
      if existsb (fun '(a, b, _) => (a =? u) && (b =? v))%positive es
      then Build_spot x v (len - t) else Build_spot x u t
  end.

Fixpoint insert_spot (c : spot) (cs : list spot) : list spot :=
  match cs with
  | [] => [c]
  | d :: rest => if Qle_bool (height d) (height c) then c :: cs else d :: insert_spot c rest
  end.

(** The old centers, the highest first. *)
Definition spots (G : instance) : list spot :=
  fold_right insert_spot [] (map (locate (edges G)) (existing G)).

Definition spots_above (v : vertex) : list spot -> list spot :=
  filter (fun c => (foot c =? v)%positive).

(** Carry [t] up past the centers [cs]. The result is how high its root now is, and the shape. *)
Fixpoint thread (cs : list spot) (t : shape) : Q * shape :=
  match cs with
  | [] => (0, t)
  | c :: lower => let (h, s) := thread lower t in (height c, Fork (height c - h) s 0 (Tip Center))
  end.

(** What has been built so far at each vertex. *)
Definition forest := PositiveMap.t shape.

Definition built (m : forest) (v : vertex) : shape :=
  match PositiveMap.find v m with Some t => t | None => Tip Blank end.

Definition seedlings : list (vertex * Q) -> forest :=
  fold_right (fun '(v, w) => PositiveMap.add v (Tip (mark_of w))) (PositiveMap.empty _).

Definition hang (cs : list spot) (m : forest) (e : edge) : forest :=
  let '(u, v, len) := e in
  let (h, s) := thread (spots_above v cs) (built m v) in
  PositiveMap.add u (Fork 0 (built m u) (len - h) s) m.

Definition shape_of (G : instance) : shape :=
  let cs := spots G in
  let m := fold_left (hang cs) (edges G) (seedlings (weights G)) in
  let root := last (vertices G) xH in
  snd (thread (spots_above root cs) (built m root)).

(** * Lists and maps *)

Local Notation highest_first := (pairwise (fun c d => height d <= height c)).

Lemma insert_spot_permutes c cs : Permutation (insert_spot c cs) (c :: cs).
Proof.
  induction cs as [|d cs IH]; simpl; [|destruct Qle_bool]; auto. rewrite IH. constructor.
Qed.

Lemma spots_permute G : Permutation (spots G) (map (locate (edges G)) (existing G)).
Proof. unfold spots. induction map; simpl; [|rewrite insert_spot_permutes]; auto. Qed.

Lemma spots_sorted G : highest_first (spots G).
Proof.
  unfold spots. induction map as [|c rest IH]; simpl; [easy|].
  induction fold_right as [|d cs IHcs]; simpl; [easy|]. destruct IH as [Hd Hcs].
  destruct (Qleb_spec (height d) (height c)).
  - repeat split; auto. intros b [<-|Hb%Hd]; lra.
  - split; [|auto].
    intros b. rewrite insert_spot_permutes. intros [<-|Hb]; [lra|auto].
Qed.

Lemma built_add m u t v : built (PositiveMap.add u t m) v = if (v =? u)%positive then t else built m v.
Proof.
  unfold built. destruct (Pos.eqb_spec v u) as [->|]; now rewrite ?PositiveMap.gss, ?PositiveMap.gso.
Qed.

Lemma built_seedling G v : built (seedlings (weights G)) v = Tip (mark_of (weight G v)).
Proof.
  unfold weight. induction (weights G) as [|[u w] ws IH]; simpl.
  - unfold built. now rewrite PositiveMap.gempty.
  - rewrite built_add, Pos.eqb_sym. now destruct (u =? v)%positive.
Qed.

Section Proof.
Variable G : instance.
Hypothesis is_valid : valid G.

Local Notation is_tree := (proj1 is_valid).
Local Notation V := (vertices G).
Local Notation l := (dist (edges G)).
Local Notation far := (point_dist (edges G)).

(** * Where the old centers stand *)

Definition located (c : spot) : Prop :=
  In (foot c) V /\
  (spot_of c = At (foot c) /\ height c = 0 \/
   exists u len, In (u, foot c, len) (edges G) /\ 0 <= height c <= len /\
     forall z, far (spot_of c) z == Qmin (height c + l (foot c) z) (len - height c + l u z)).

Lemma spots_located c : In c (spots G) -> located c.
Proof.
  rewrite spots_permute. intros (x & <- & Hx%(existing_on_tree G is_valid))%in_map_iff.
  destruct x as [v|u v len t]; [now split; [|left]|]. destruct Hx as [Hjoined Ht].
  destruct (joined_ends G is_tree _ _ _ Hjoined) as (Hu & Hv & _).
  simpl. destruct existsb eqn:Hfound; (split; [assumption|right]); simpl.
  - apply existsb_exists in Hfound as ([[a b] m] & Hedge & [->%Pos.eqb_eq ->%Pos.eqb_eq]%andb_prop).
    assert (Hlength : m == len).
    { now rewrite <- (proj1 (joined_sides G is_tree _ _ _ Hjoined)),
        (proj1 (edge_sides _ _ _ _ _ is_tree Hedge)). }
    exists u, m. split; [assumption|]. split; [lra|]. intros z. rewrite Q.min_comm.
    apply Q.min_compat; lra.
  - exists v, len. split; [|easy]. destruct Hjoined as [Hedge|]; [|assumption].
    apply not_true_iff_false in Hfound as []. apply existsb_exists.
    exists (u, v, len). now rewrite !Pos.eqb_refl.
Qed.

(** The distances from the point that is [h] above [v], if [inside] is all that is below [v]. *)
Definition raised (v : vertex) (inside : vertex -> bool) (h : Q) (z : vertex) : Q :=
  if inside z then l v z + h else l v z - h.

Lemma thread_piece v inside xs t len cs :
  piece G (l v) inside xs t -> 0 <= len -> highest_first cs ->
  (forall c, In c cs -> 0 <= height c <= len /\
     forall z, In z V -> far (spot_of c) z == raised v inside (height c) z) ->
  let (h, s) := thread cs t in
  0 <= h <= len /\ exists top, piece G top inside (xs ++ map spot_of cs) s /\
    forall z, In z V -> top z == raised v inside h z.
Proof.
  intros Hpiece Hlen. revert len Hlen.
  induction cs as [|c cs IH]; intros len Hlen Hsorted Hcs; simpl.
  - split; [lra|]. exists (l v). rewrite app_nil_r. split; [assumption|].
    intros z _. unfold raised. destruct (inside z); lra.
  - destruct Hsorted as [Hlower Hsorted], (Hcs c) as [Hc Hfar]; [now left|].
    specialize (IH (height c) (proj1 Hc) Hsorted). destruct (thread cs t) as [h s].
    destruct IH as (Hh & top & Hs & Htop).
    { intros d Hd. destruct (Hcs d) as [[? _] ?]; [now right|auto]. }
    split; [assumption|]. exists (far (spot_of c)). split; [|assumption].
    eapply join_pieces; [exact Hs| |apply (center_piece G (spot_of c))| | |].
    + split; [lra|]. intros z Hz. generalize (Htop z Hz), (Hfar z Hz). unfold raised.
      destruct (inside z); lra.
    + split; intros; lra.
    + intros z. simpl. lia.
    + rewrite <- app_assoc. apply Permutation_app_head, Permutation_cons_append.
Qed.

(** * The invariant *)

(** The edges [es] on the vertices [vs] remain. Every vertex z has gone into the piece of
    [home z], and so have the old centers above z, unless z remains. *)
Definition holds (home : vertex -> vertex) (a z : vertex) : bool := (home z =? a)%positive.

Definition centers_held (home : vertex -> vertex) (a : vertex) : list spot :=
  filter (fun c => holds home a (foot c) && negb (foot c =? a)%positive) (spots G).

Record remains (vs : list vertex) (es : list edge) (home : vertex -> vertex) (m : forest) := {
  same_distances : forall a b, In a vs -> In b vs -> l a b == dist es a b;
  same_edges : forall a b len, In (a, b, len) (edges G) -> In b vs -> In (a, b, len) es;
  stays_home : forall a, In a vs -> home a = a;
  home_remains : forall z, In z V -> In (home z) vs;
  through_home : forall z a, In z V -> In a vs -> l a z == l a (home z) + l (home z) z;
  pieces_built : forall a, In a vs ->
    piece G (l a) (holds home a) (map spot_of (centers_held home a)) (built m a) }.

Lemma at_first : remains V (edges G) (fun z => z) (seedlings (weights G)).
Proof.
  split; try easy; [intros; rewrite dist_self; lra|]. intros a Ha.
  replace (centers_held _ a) with (@nil spot); [rewrite built_seedling; now apply vertex_piece|].
  unfold centers_held, holds. induction (spots G); simpl; now rewrite ?andb_negb_r.
Qed.

Lemma centers_threaded home v : home v = v ->
  Permutation (filter (fun c => holds home v (foot c)) (spots G))
              (centers_held home v ++ spots_above v (spots G)).
Proof.
  intros Hv. apply filter_split. intros c _. unfold holds.
  destruct (Pos.eqb_spec (foot c) v) as [->|]; [now rewrite Hv, Pos.eqb_refl|].
  now destruct (home (foot c) =? v)%positive.
Qed.

Section Leaf.
Variables (vs : list vertex) (es : list edge) (u v : vertex) (len : Q).
Variables (home : vertex -> vertex) (m : forest).
Hypotheses (rest_is_tree : tree vs es) (Hu : In u vs) (Hv : ~ In v vs) (Hlen : 0 <= len).
Hypothesis before : remains (v :: vs) ((u, v, len) :: es) home m.

Lemma distances_remain a b : In a vs -> In b vs -> l a b == dist es a b.
Proof.
  intros Ha Hb. rewrite (same_distances _ _ _ _ before) by now right. simpl.
  destruct (Pos.eq_dec a v), (Pos.eq_dec b v); now subst.
Qed.

Lemma from_the_leaf b : In b vs -> l v b == len + l u b.
Proof.
  intros Hb. rewrite (distances_remain u b), (same_distances _ _ _ _ before) by (simpl; auto).
  simpl. destruct (Pos.eq_dec v v), (Pos.eq_dec b v); now subst.
Qed.

(** The edge of the leaf parts the vertices in its piece from all others. *)
Lemma edge_parts z : In z V -> l u z == raised v (holds home v) len z.
Proof.
  intros Hz. unfold raised, holds.
  generalize (through_home _ _ _ _ before z u Hz (or_intror Hu)).
  generalize (through_home _ _ _ _ before z v Hz (or_introl eq_refl)).
  destruct (Pos.eqb_spec (home z) v) as [->|Helsewhere].
  - rewrite (dist_sym _ u v), (from_the_leaf u Hu), (dist_self _ u). lra.
  - destruct (home_remains _ _ _ _ before z Hz) as [|Hhome%from_the_leaf]; [congruence|lra].
Qed.

Lemma spots_on_the_edge c : In c (spots_above v (spots G)) ->
  0 <= height c <= len /\
  forall z, In z V -> far (spot_of c) z == raised v (holds home v) (height c) z.
Proof.
  intros [[_ Hc]%spots_located Hfoot%Pos.eqb_eq]%filter_In. rewrite Hfoot in Hc.
  destruct Hc as [[-> ->]|(a & len' & Hedge & Hheight & Hfar)].
  - split; [lra|]. intros z _. unfold raised. simpl. destruct (holds home v z); lra.
  - apply before in Hedge as [[= <- <-]|Hedge]; [|now apply (edge_ends vs) in Hedge|now left].
    split; [assumption|]. intros z Hz. rewrite Hfar.
    generalize (edge_parts z Hz), (Q.min_spec (height c + l v z) (len - height c + l u z)).
    unfold raised. destruct (holds home v z); lra.
Qed.

Let moved (z : vertex) : vertex := if holds home v z then u else home z.

Lemma parent_piece :
  piece G (l u) (holds moved u) (map spot_of (centers_held moved u))
    (built (hang (spots G) m (u, v, len)) u).
Proof.
  assert (Hne : u <> v) by congruence.
  pose proof (pieces_built _ _ _ _ before) as Hpieces.
  pose proof (thread_piece v _ _ _ len (spots_above v (spots G)) (Hpieces v (or_introl eq_refl)) Hlen
                (pairwise_filter _ _ _ (spots_sorted G)) spots_on_the_edge) as Hthread.
  unfold hang. destruct thread as [h s]. destruct Hthread as (Hh & top & Hs & Htop).
  rewrite built_add, Pos.eqb_refl.
  eapply join_pieces; [apply (Hpieces u); now right| |exact Hs| | |].
  - split; [lra|]. intros z _. destruct (holds home u z); lra.
  - split; [lra|]. intros z Hz. generalize (Htop z Hz), (edge_parts z Hz). unfold raised.
    destruct (holds home v z); lra.
  - intros z. unfold moved, holds. destruct (Pos.eqb_spec (home z) v) as [->|]; [|simpl; lia].
    now rewrite Pos.eqb_refl, (proj2 (Pos.eqb_neq v u)) by congruence.
  - rewrite <- !map_app. apply Permutation_map.
    rewrite <- centers_threaded by (apply before; now left).
    apply filter_split. intros c _. unfold moved, holds.
    pose proof (stays_home _ _ _ _ before u (or_intror Hu)).
    destruct (Pos.eqb_spec (home (foot c)) v) as [Hhome|]; [|simpl; lia].
    rewrite Hhome, Pos.eqb_refl, (proj2 (Pos.eqb_neq v u)), (proj2 (Pos.eqb_neq _ u)) by congruence.
    reflexivity.
Qed.

Lemma hang_leaf : exists home', remains vs es home' (hang (spots G) m (u, v, len)).
Proof.
  exists moved. split.
  - apply distances_remain.
  - intros a b len' Hedge Hb. apply before in Hedge as [|]; [congruence|assumption|now right].
  - intros a Ha. unfold moved, holds. rewrite (stays_home _ _ _ _ before) by now right.
    destruct (Pos.eqb_spec a v); congruence.
  - intros z Hz. unfold moved, holds. destruct (Pos.eqb_spec (home z) v); [assumption|].
    now destruct (home_remains _ _ _ _ before z Hz); [congruence|].
  - intros z a Hz Ha. generalize (through_home _ _ _ _ before z a Hz (or_intror Ha)).
    generalize (edge_parts z Hz). unfold moved, raised, holds.
    destruct (Pos.eqb_spec (home z) v) as [->|]; [|auto].
    rewrite (dist_sym _ a v), (from_the_leaf a Ha), (dist_sym _ u a). lra.
  - intros a Ha. destruct (Pos.eq_dec a u) as [->|Hother]; [apply parent_piece|].
    assert (Hsame : forall z, holds moved a z = holds home a z).
    { intros z. unfold moved, holds. destruct (Pos.eqb_spec (home z) v) as [->|]; [|reflexivity].
      now rewrite !(proj2 (Pos.eqb_neq _ a)) by congruence. }
    unfold hang. destruct thread. rewrite built_add, (proj2 (Pos.eqb_neq a u) Hother).
    unfold centers_held. erewrite filter_ext by (intros; now rewrite Hsame).
    apply (piece_ext G _ _ _ _ _ Hsame), before. now right.
Qed.
End Leaf.

Lemma hang_all vs es : tree vs es -> forall home m, remains vs es home m ->
  exists home', remains [last vs xH] [] home' (fold_left (hang (spots G)) es m).
Proof.
  induction 1 as [v|vs es u v len Htree IH Hu Hv Hlen]; intros home m Hremains; [eauto|].
  replace (last (v :: vs) xH) with (last vs xH) by now destruct Htree.
  apply hang_leaf in Hremains as [home' Hremains]; auto. apply (IH _ _ Hremains).
Qed.

(** * The theorem *)

Theorem shape_of_spec : allowed G = Anywhere ->
  let t := shape_of G in
  sound t /\ centers t = length (existing G) /\
  (size t <= 2 * (length (vertices G) + length (existing G)))%nat /\
  forall p r, optimal (inst t) p r <-> optimal G p r.
Proof.
  intros Hanywhere. destruct (hang_all _ _ is_tree _ _ at_first) as [home Hend].
  unfold shape_of. set (root := last V xH) in *. set (m := fold_left _ _ _) in *.
  assert (Hroot : In root [root]) by now left.
  assert (Hall : forall z, In z V -> holds home root z = true).
  { intros z [Hz|[]]%(home_remains _ _ _ _ Hend). now apply Pos.eqb_eq. }
  pose proof (thread_piece root _ _ _ 0 (spots_above root (spots G))
    (pieces_built _ _ _ _ Hend root Hroot) (Qle_refl 0) (pairwise_filter _ _ _ (spots_sorted G)))
    as Hthread.
  destruct thread as [h s], Hthread as (_ & top & Hs & _).
  - (* The root has no edge above it. *)
    intros c [[_ Hc]%spots_located Hfoot%Pos.eqb_eq]%filter_In. rewrite Hfoot in Hc.
    destruct Hc as [[-> ->]|(a & len & Hedge & _)]; [|now apply Hend in Hedge].
    split; [lra|]. intros z Hz. unfold raised. rewrite Hall by assumption. simpl. lra.
  - apply (whole_piece G is_valid _ _ _ _ Hanywhere Hs Hall).
    rewrite <- map_app, <- centers_threaded by now apply Hend.
    rewrite filter_all by (intros c [Hc _]%spots_located; auto).
    rewrite spots_permute, map_map, (map_ext _ id), map_id; [reflexivity|].
    intros [|]; simpl; [|destruct existsb]; reflexivity.
Qed.

End Proof.
