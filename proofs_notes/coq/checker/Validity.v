(** Tests that an instance is valid, and that a point is a site. *)
From Coq Require Import List ZArith QArith Bool FMapPositive.
From KCenter Require Import Spec Tools.

(** * The tree *)

(** Grow the tree leaf by leaf, from the vertices that are [seen] so far. *)
Fixpoint grows (seen : table unit) (ws : list (vertex * Q)) (es : list edge) :=
  match ws, es with
  | nil, nil => true
  | (x, _) :: ws, (u, v, len) :: es =>
      (x =? v)%positive && has u seen && negb (has v seen) && (0 <=? len) &&
      grows (put v tt seen) ws es
  | _, _ => false
  end.

Lemma grows_sound ws : forall es seen vs0 es0,
  tree vs0 es0 -> (forall v, has v seen = true <-> In v vs0) -> grows seen ws es = true ->
  tree (rev_append (map fst ws) vs0) (rev_append es es0).
Proof.
  induction ws as [|[x w] ws IH]; intros [|[[u v] len] es] seen vs0 es0 so_far same test;
    try easy.
  simpl in *. passed. subst x. apply IH with (put v tt seen); [| |assumption].
  - constructor; rewrite <- ?same; congruence || assumption.
  - intro y. rewrite has_put, same. reflexivity.
Qed.

Definition is_tree G :=
  match rev' (weights G) with
  | nil => false
  | (v, _) :: ws => grows (put v tt nothing) ws (rev' (edges G))
  end.

Lemma is_tree_sound G : is_tree G = true -> tree (vertices G) (edges G).
Proof.
  unfold is_tree, vertices, rev'. rewrite <- !rev_alt. intro test.
  rewrite <- (rev_involutive (weights G)), <- (rev_involutive (edges G)).
  destruct (rev (weights G)) as [|[v w] ws]; [easy|].
  rewrite map_rev, (rev_alt (map _ _)), (rev_alt (rev _)).
  apply grows_sound with (1 := root v) (3 := test).
  intro u. rewrite has_put, has_nothing. simpl. intuition discriminate.
Qed.

(** * Points *)

(** The lists of an instance, filed for look-up. An edge is filed under its lower end. *)
Record index := { weight_of : table (vertex * Q); edge_above : table edge; listed : table vertex }.

Definition index_of G := {|
  weight_of := filed fst (weights G);
  edge_above := filed (fun e : edge => snd (fst e)) (edges G);
  listed := filed (fun v => v) (match allowed G with Listed vs => vs | _ => nil end) |}.

Definition hangs ix u v (len : Q) :=
  match get v (edge_above ix) with
  | Some (u', _, len') =>
      (u =? u')%positive && (Qnum len =? Qnum len')%Z && (Qden len =? Qden len')%positive
  | None => false
  end.

Lemma hangs_sound G u v len : hangs (index_of G) u v len = true -> In (u, v, len) (edges G).
Proof.
  unfold hangs. destruct (get v _) as [[[u' v'] len']|] eqn:found; [|easy].
  apply filed_sound in found as [<- ?]. destruct len, len'. simpl. intro. passed. now subst.
Qed.

Definition is_on_tree ix p :=
  match p with
  | At v => has v (weight_of ix)
  | On u v len t => (hangs ix u v len || hangs ix v u len) && (0 <=? t) && (t <=? len)
  end.

Lemma is_on_tree_sound G p : is_on_tree (index_of G) p = true -> on_tree G p.
Proof.
  destruct p as [v|u v len t]; [apply has_filed|]. unfold is_on_tree, on_tree, joined.
  rewrite !andb_true_iff, orb_true_iff, !at_most_true. intuition auto using hangs_sound.
Qed.

Definition is_site G ix p := is_on_tree ix p &&
  match allowed G, p with
  | Anywhere, _ | Vertices, At _ => true
  | Listed _, At v => has v (listed ix)
  | _, On _ _ _ _ => false
  end.

Lemma is_site_sound G p : is_site G (index_of G) p = true -> site G p.
Proof.
  intros [?%is_on_tree_sound test]%andb_true_iff. split; [assumption|]. simpl in test.
  destruct (allowed G), p; try easy. apply has_filed in test. now rewrite map_id in test.
Qed.

(** * The instance *)

Definition is_valid G ix :=
  is_tree G && forallb (fun '(_, w) => 0 <=? w) (weights G) &&
  forallb (is_on_tree ix) (existing G) &&
  match allowed G with Listed vs => forallb (fun v => has v (weight_of ix)) vs | _ => true end.

Theorem is_valid_sound G : is_valid G (index_of G) = true -> valid G.
Proof.
  unfold is_valid. rewrite !andb_true_iff, !forallb_forall.
  intros [[[shape signs] old] sites]. repeat split.
  - now apply is_tree_sound.
  - intros v w weighed. apply at_most_true, (signs _ weighed).
  - auto using is_on_tree_sound.
  - intros vs kind v ?. rewrite kind, forallb_forall in sites. now apply has_filed, sites.
Qed.
