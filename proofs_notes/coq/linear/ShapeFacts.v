(** A sound shape is a valid instance, and its distances can be read off the positions. *)

From Coq Require Import List QArith Lqa Lia.
From KCenter Require Import Spec TreeMetric Certificate.
From KCenter Require Export Shape.
Import ListNotations.

(** * Positions and marks *)

Definition is_demand m := match m with Demand _ => true | _ => false end.

Fixpoint demands t : nat :=
  match t with Tip m => Nat.b2n (is_demand m) | Fork _ a _ b => demands a + demands b end.

(** No tip is blank. *)
Fixpoint tidy t := match t with Tip m => m <> Blank | Fork _ a _ b => tidy a /\ tidy b end.

Lemma vertices_inst t : vertices (inst t) = nodes t.
Proof. unfold vertices. simpl. rewrite map_map. apply map_id. Qed.

Lemma in_fork la a lb b v : In v (nodes (Fork la a lb b)) <->
  match v with xH => True | xO v => In v (nodes a) | xI v => In v (nodes b) end.
Proof.
  simpl. rewrite !in_app_iff, !in_map_iff. simpl. split.
  - now intros [(u & <- & Hu)|[(u & <- & Hu)|[<-|[]]]].
  - destruct v; eauto 6.
Qed.

Lemma in_links la a lb b u v len : In (u, v, len) (links (Fork la a lb b)) <->
  (exists x y, u = xI x /\ v = xI y /\ In (x, y, len) (links b)) \/ (xH, xI xH, lb) = (u, v, len) \/
  (exists x y, u = xO x /\ v = xO y /\ In (x, y, len) (links a)) \/ (xH, xO xH, la) = (u, v, len).
Proof.
  assert (Hlift : forall f es,
    In (u, v, len) (lift f es) <-> exists x y, u = f x /\ v = f y /\ In (x, y, len) es).
  { intros f es. unfold lift. rewrite in_map_iff. split.
    - intros ([[x y] ?] & [= <- <- <-] & Hin). eauto.
    - intros (x & y & -> & -> & Hin). now exists (x, y, len). }
  simpl. rewrite in_app_iff. simpl. rewrite in_app_iff, !Hlift. simpl. tauto.
Qed.

Lemma root_in t : In xH (nodes t).
Proof. destruct t; [now left|now apply in_fork]. Qed.

Lemma marked_in t : forall v, at_ t v <> Blank -> In v (nodes t).
Proof. induction t; intros [v|v|] Hv; try apply in_fork; simpl in *; auto; congruence. Qed.

Lemma mass_sound t : sound t ->
  forall v, 0 <= mass (at_ t v) /\ forall w, at_ t v = Demand w -> 0 < w.
Proof.
  induction t as [m|la a IHa lb b IHb].
  - destruct m; intros Hsound [v|v|]; simpl in *; (split; [lra|congruence]).
  - intros (_ & _ & Ha & Hb) [v|v|]; [now apply IHb|now apply IHa|easy].
Qed.

Lemma weight_inst t v : weight (inst t) v = mass (at_ t v).
Proof.
  unfold weight. simpl. destruct (find _ _) as [[u w]|] eqn:Hfind.
  - now apply find_some in Hfind as [(x & [= <- <-] & _)%in_map_iff <-%Pos.eqb_eq].
  - destruct (at_ t v) eqn:Hmark; auto. apply find_none with (x := (v, mass (at_ t v))) in Hfind.
    + simpl in Hfind. now rewrite Pos.eqb_refl in Hfind.
    + apply (in_map (fun v => (v, mass (at_ t v)))), marked_in. congruence.
Qed.

Lemma existing_inst t x : In x (existing (inst t)) <-> exists v, x = At v /\ at_ t v = Center.
Proof.
  simpl. rewrite in_map_iff. split.
  - intros (v & <- & [_ Hv]%filter_In). exists v. now destruct (at_ t v).
  - intros (v & -> & Hv). exists v. rewrite filter_In, Hv. repeat split. apply marked_in. congruence.
Qed.

(** * A sound shape is a valid instance *)

(** Rename the vertices of one tree by [f], and hang its root on the vertex [u] of another. *)
Lemma graft f vs es vs' es' u len : tree vs es -> tree vs' es' -> In u vs' -> 0 <= len ->
  (forall x y, f x = f y -> x = y) -> (forall x, ~ In (f x) vs') ->
  tree (map f vs ++ vs') (lift f es ++ (u, f (last vs xH), len) :: es').
Proof.
  intros Htree Hother Hu Hlen Hinjective Hnew.
  induction Htree as [v|vs es x v m Htree IH Hx Hv Hm]; [constructor; auto|].
  replace (last (v :: vs) xH) with (last vs xH) by now destruct Htree.
  simpl. constructor; auto; rewrite in_app_iff; [auto using in_map|].
  intros [(y & ->%Hinjective & Hy)%in_map_iff|Hold%Hnew]; auto.
Qed.

Lemma root_is_last t : last (nodes t) xH = xH.
Proof. destruct t; [reflexivity|]. simpl. rewrite app_assoc. apply last_last. Qed.

Lemma shape_tree t : sound t -> tree (nodes t) (links t).
Proof.
  induction t as [|la a IHa lb b IHb]; [constructor|]. intros (Hla & Hlb & Ha & Hb). simpl.
  pose proof (graft xO _ _ [xH] [] xH la (IHa Ha) (root _)) as Hleft.
  pose proof (fun vs es => graft xI _ _ vs es xH lb (IHb Hb)) as Hright.
  rewrite root_is_last in Hleft, Hright. apply Hright; auto; try congruence.
  - apply Hleft; simpl; intuition congruence.
  - apply in_elt.
  - intros x [(y & [=] & _)%in_map_iff|[[=]|[]]]%in_app_or.
Qed.

Theorem inst_valid t : sound t -> valid (inst t).
Proof.
  intros Hsound. unfold valid, on_tree. rewrite vertices_inst.
  repeat split; [now apply shape_tree| | |easy].
  - intros v w (u & [= <- <-] & _)%in_map_iff. now apply mass_sound.
  - now intros x (v & <- & [Hv _]%filter_In)%in_map_iff.
Qed.

(** * Distances *)

Fixpoint depth t (v : vertex) : Q :=
  match t, v with
  | Fork la a _ _, xO v => la + depth a v
  | Fork _ _ lb b, xI v => lb + depth b v
  | _, _ => 0
  end.

(** The distance between two positions: go down to where their paths part, and add the depths. *)
Fixpoint span t (u v : vertex) : Q :=
  match t, u, v with
  | Fork _ a _ _, xO u, xO v => span a u v
  | Fork _ _ _ b, xI u, xI v => span b u v
  | _, _, _ => depth t u + depth t v
  end.

Lemma depth_root t : depth t xH = 0.
Proof. now destruct t. Qed.

Lemma span_root t u : span t u xH = depth t u + 0.
Proof. now destruct t, u. Qed.

Lemma span_self t : forall u, span t u u == 0.
Proof. induction t; intros [u|u|]; simpl; auto; lra. Qed.

Lemma span_sym t : forall u v, span t u v == span t v u.
Proof. induction t; intros [u|u|] [v|v|]; simpl; auto; lra. Qed.

(** Along an edge, the span from any [z] changes by at most the length of the edge. *)
Lemma across_link t : sound t -> forall u v len, In (u, v, len) (links t) ->
  0 <= len /\ depth t v == depth t u + len /\
  forall z, span t z v <= span t z u + len /\ span t z u <= span t z v + len.
Proof.
  induction t as [|la a IHa lb b IHb]; [easy|]. intros (Hla & Hlb & Ha & Hb) u v len.
  intros [(x & y & -> & -> & (Hlen & Hdepth & Hspan)%(IHb Hb))|[[= <- <- <-]|
         [(x & y & -> & -> & (Hlen & Hdepth & Hspan)%(IHa Ha))|[= <- <- <-]]]]%in_links;
    (split; [lra|split; [|intros [z|z|]]]); simpl; rewrite ?span_root, ?depth_root;
    try apply Hspan; lra.
Qed.

(** No metric [D] that gives the edges their lengths exceeds the span. *)
Lemma span_is_largest (D : vertex -> vertex -> Q) t :
  (forall x, D x x == 0) -> (forall x y, D x y == D y x) -> (forall x y z, D x z <= D x y + D y z) ->
  forall f, (forall u v len, In (u, v, len) (links t) -> D (f u) (f v) == len) ->
  forall u v, In u (nodes t) -> In v (nodes t) -> D (f u) (f v) <= span t u v.
Proof.
  intros Hself Hsym Htriangle. induction t as [|la a IHa lb b IHb]; intros f Hedges u v.
  { intros [<-|[]] [<-|[]]. rewrite Hself. simpl. lra. }
  specialize (IHa (fun x => f (xO x)) ltac:(intros; apply Hedges, in_links; eauto 8)).
  specialize (IHb (fun x => f (xI x)) ltac:(intros; apply Hedges, in_links; eauto 8)).
  cbv beta in *. set (t := Fork la a lb b).
  assert (Hto_root : forall x, In x (nodes t) -> D (f x) (f xH) <= depth t x).
  { intros [x|x|] Hx%in_fork; simpl; [| |rewrite Hself; lra].
    - generalize (IHb x xH Hx (root_in _)), (Htriangle (f (xI x)) (f (xI xH)) (f xH)).
      rewrite span_root, (Hsym (f (xI xH))), (Hedges xH (xI xH) lb) by (apply in_links; auto). lra.
    - generalize (IHa x xH Hx (root_in _)), (Htriangle (f (xO x)) (f (xO xH)) (f xH)).
      rewrite span_root, (Hsym (f (xO xH))), (Hedges xH (xO xH) la) by (apply in_links; auto). lra. }
  intros Hu Hv. generalize (Hto_root u Hu), (Hto_root v Hv).
  generalize (Htriangle (f u) (f xH) (f v)), (Hsym (f xH) (f v)).
  apply in_fork in Hu, Hv. destruct u, v; simpl; auto; lra.
Qed.

(** The span is the distance of the specification. *)
Theorem dist_span t u v :
  sound t -> In u (nodes t) -> In v (nodes t) -> dist (links t) u v == span t u v.
Proof.
  intros Hsound Hu Hv. pose proof (shape_tree t Hsound) as Htree. apply Qle_antisym.
  - apply (span_is_largest _ t (dist_self _) (dist_sym _) (dist_triangle _ _ Htree) (fun x => x));
      auto.
    intros x y len Hlink. eapply edge_sides; eauto.
  - enough (span t u v <= 0 + dist (links t) u v) by lra.
    apply (along_the_path _ _ (fun v d => span t u v <= d) Htree); auto;
      [intros; lra| |rewrite span_self; lra].
    intros x y len d [Hlink|Hlink]; destruct (across_link t Hsound _ _ _ Hlink) as (_ & _ & Hspan);
      specialize (Hspan u); lra.
Qed.
