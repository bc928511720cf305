(** What a comparison with r* says about packings. This is where the round uses duality: after
    this file it needs only distances and gates. *)

From Coq Require Import List QArith Lqa Lia.
From KCenter Require Import Spec Lists TreeMetric Certificate Balls Duality Optimum Round Packings.
Import ListNotations.

Lemma restrict_vertices G D centers : vertices (restrict G D centers) = vertices G.
Proof. unfold vertices. simpl. rewrite map_map. apply map_ext. now intros []. Qed.

Lemma restrict_keeps_valid G D centers :
  valid G -> (forall x, In x centers -> on_tree G x) -> valid (restrict G D centers).
Proof.
  intros (Htree & Hweights & _ & Hlisted) Hcenters.
  unfold valid, on_tree. rewrite restrict_vertices. repeat split; auto.
  intros v w ([u x] & [= <- <-] & Hin%Hweights)%in_map_iff. destruct (D u); lra.
Qed.

Section Subproblems.
Context {here : setting}.

(** * An instance with fewer demands *)

Section Restricted.
Variables (D : region) (centers : list vertex).
Hypothesis centers_are_vertices : incl centers (vertices G).

Local Notation sub := (restrict G D (map At centers)).

Lemma restrict_weight v : weight sub v = if D v then weight G v else 0.
Proof.
  unfold weight. simpl. induction (weights G) as [|[u w] rest IH]; simpl; [now destruct (D v)|].
  now destruct (Pos.eqb_spec u v) as [->|].
Qed.

Lemma restrict_demand v : demand sub v <-> D v = true /\ demand G v.
Proof. unfold demand. rewrite restrict_weight. now destruct (D v). Qed.

Lemma restrict_reach v : demand sub v -> reach sub r v = reach G r v.
Proof. intros [Hv _]%restrict_demand. unfold reach. now rewrite restrict_weight, Hv. Qed.

Lemma restrict_on_tree s : In s centers -> on_tree sub (At s).
Proof. unfold on_tree. rewrite restrict_vertices. auto. Qed.

Lemma restrict_valid : valid sub.
Proof.
  apply restrict_keeps_valid; [apply is_valid|]. intros x (s & <- & Hs)%in_map_iff. simpl. auto.
Qed.

Lemma restrict_active ball v : active sub ball r v <-> D v = true /\ unserved ball centers v.
Proof.
  assert (Hmisses : forall s, demand sub v -> In s centers ->
                      ~ in_ball sub ball r v (At s) <-> misses ball v s).
  { intros s Hv Hs.
    rewrite in_ball_reach, restrict_reach; auto using restrict_valid, restrict_on_tree.
    unfold misses. simpl. pose proof (l_sym v s). arithmetic. }
  split.
  - intros [Hv Hactive]. repeat split; try now apply restrict_demand.
    intros s Hs. now apply Hmisses, Hactive, in_map.
  - intros (HD & Hv & Hunserved). assert (demand sub v) by now apply restrict_demand.
    split; [assumption|]. intros x (s & <- & Hs)%in_map_iff. apply Hmisses; auto.
Qed.

Lemma restrict_meet ball u v :
  demand sub u -> demand sub v -> ~ meet sub ball r u v <-> apart ball u v.
Proof.
  intros Hu Hv.
  now rewrite (lemma_2_1 sub restrict_valid ball r u v sites_anywhere), !restrict_reach.
Qed.

Theorem restrict_packing ball P : packing sub ball r P <-> packed ball centers P /\ inside D P.
Proof.
  split.
  - intros (Hdistinct & Hactive & Hapart).
    split; [split|]; try (intros a Ha%Hactive%restrict_active; apply Ha).
    apply NoDup_pairwise; [assumption|]. intros a b Ha Hb Hab.
    apply restrict_meet; auto; now apply Hactive.
  - intros [HP HD].
    assert (Hactive : forall a, In a P -> active sub ball r a).
    { intros a Ha. apply restrict_active. split; [auto|now apply HP]. }
    split; [|split; [assumption|]].
    + apply pairwise_NoDup with (apart ball); [|apply HP]. intros a [Ha%reach_positive _]%HP.
      unfold apart. pose proof (dist_self (edges G) a). arithmetic.
    + intros a b Ha Hb Hab. apply restrict_meet; try now apply Hactive. eauto using packed_apart.
Qed.

(** Centers that do better than the radius r* of the balls bound every packing. *)
Lemma few_if_achieved ball q r' placed P : achieves sub q r' placed -> under ball r' r ->
  packed ball centers P -> inside D P -> (length P <= q)%nat.
Proof.
  intros Hplaced Hr' HP HD. apply Nat.le_trans with (length placed); [|apply Hplaced].
  apply (packing_needs_centers sub ball r); [|now apply restrict_packing].
  eauto using achieves_serves.
Qed.

(** And if there are no such centers, there is a packing that they could not serve. *)
Lemma achieved_or_many ball q :
  (exists r' placed, under ball r' r /\ achieves sub q r' placed) \/
  exists P, packed ball centers P /\ inside D P /\ length P = S q.
Proof.
  assert (Hr : under ball 0 r) by (pose proof r_positive; arithmetic).
  destruct (radius_or_witness sub restrict_valid ball q r Hr)
    as [|(W & [[[HW HD]%restrict_packing Hlength]|(v & _ & Hv)])]; eauto.
  apply stranded_needs_listed in Hv as [vs Hlisted]; [|assumption].
  simpl in Hlisted. now rewrite sites_anywhere in Hlisted.
Qed.

Lemma many_if_optimal ball q best : optimal sub q best -> ~ under ball best r ->
  exists P, packed ball centers P /\ inside D P /\ length P = S q.
Proof.
  intros [_ Hleast] Hbest.
  destruct (achieved_or_many ball q) as [(r' & placed & Hr' & Hle%Hleast)|]; [|assumption].
  exfalso. arithmetic.
Qed.

End Restricted.

(** * The instance itself *)

Lemma restrict_nothing : restrict G everywhere (map At old) = G.
Proof.
  unfold restrict. rewrite <- old_on_vertices, (map_ext _ (fun x => x)), map_id by now intros [].
  now destruct G.
Qed.

Lemma active_unserved ball v : active G ball r v <-> unserved ball old v.
Proof. rewrite <- restrict_nothing at 1. now rewrite (restrict_active _ _ old_is_vertex). Qed.

(** The packing form of r*: no p + 1 closed balls, but p + 1 open ones. *)
Lemma p_centers_suffice P : packed Closed old P -> (length P <= p)%nat.
Proof.
  intros HP. destruct r_optimal as [[placed Hplaced] _]. rewrite <- restrict_nothing in Hplaced.
  now apply (few_if_achieved everywhere old old_is_vertex Closed p r placed); [|apply Qle_refl| |].
Qed.

Lemma witness_exists : exists W, packed Open old W /\ length W = S p.
Proof.
  destruct (many_if_optimal everywhere old old_is_vertex Open p r) as (W & HW & _ & Hlength); eauto.
  - rewrite restrict_nothing. apply r_optimal.
  - apply Qlt_irrefl.
Qed.

(** * Comparisons *)

Section Compared.
Variables (D : region) (fixed : list vertex) (q : nat).
Hypothesis fixed_are_vertices : incl fixed (vertices G).

Local Notation sub := (subproblem G D fixed).
Local Notation centers := (fixed ++ filter D old).

Local Lemma centers_are_vertices : incl centers (vertices G).
Proof. apply incl_app; [assumption|]. intros s [Hs _]%filter_In. now apply old_is_vertex. Qed.

Lemma many_if_above :
  above r sub q -> exists K, packed Closed centers K /\ inside D K /\ length K = S q.
Proof.
  intros (best & Hbest & Hr). apply (many_if_optimal _ _ centers_are_vertices _ _ _ Hbest).
  arithmetic.
Qed.

Lemma few_if_below P :
  below r sub q -> packed Open (fixed ++ old) P -> inside D P -> (length P <= q)%nat.
Proof.
  intros (best & [[placed Hplaced] _] & Hr) HP.
  apply (few_if_achieved _ _ centers_are_vertices Open _ _ _ _ Hplaced Hr).
  revert HP. apply packed_fewer_centers, incl_app_app; auto using incl_refl, incl_filter.
Qed.

End Compared.
End Subproblems.
