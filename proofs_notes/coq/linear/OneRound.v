(** [play_round] finds r*, or plays a round in the sense of Round.v, and so keeps r*. The recursive
    calls are assumed to be right. Correct.v closes the induction. *)

From Coq Require Import List QArith Lqa Lia Bool.
From KCenter Require Import Spec Lists Certificate Round Packings TiedUp Components Direction.
From KCenter Require Import KeepsRadius ShapeFacts Sweep Base Passes Regions Cuts Anchor Hub.
From KCenter Require Import Algorithm Prunes.
Import ListNotations.

(** [solver] is right on all shapes with fewer than [p] new centers. *)
Definition right_below (p : nat) (solver : shape -> nat -> Q) : Prop :=
  forall s q, sound s -> (q < p)%nat -> (0 < q + centers s)%nat -> optimal (inst s) q (solver s q).

Section OneRound.
Variables (recurse : shape -> nat -> Q) (t : shape) (p : nat) (r : Q).
Hypotheses (t_sound : sound t) (t_tidy : tidy t) (p_positive : (0 < p)%nat).
Hypotheses (optimum : optimal (inst t) p r) (optimum_positive : 0 < r).
Hypothesis enough_demands : (2 * (p + centers t) <= demands t)%nat.
Hypothesis recurse_right : right_below p recurse.

Local Notation G := (inst t).

Lemma centers_on_vertices : existing G = map At (old_centers G).
Proof. now rewrite old_centers_inst. Qed.

Let here : setting :=
  Build_setting G p r (inst_valid t t_sound) eq_refl centers_on_vertices optimum optimum_positive.

(** * Comparing the radius [x] of a subproblem with r* (Lemma 2.4) *)

(** The two booleans are the answers of [suffices] and [exceeds]. *)
Variant comparison (sub : instance) (q : nat) (x : Q) : bool -> bool -> Prop :=
| is_below b : below r sub q -> comparison sub q x false b
| is_above : above r sub q -> comparison sub q x true true
| is_equal : x == r -> comparison sub q x true false.

Lemma three_way_test sub q x :
  optimal sub q x -> comparison sub q x (suffices t p x) (exceeds t p x).
Proof.
  intros Hx. unfold suffices, exceeds.
  pose proof (lemma_2_4_test Closed x t t_sound p r t_tidy optimum (optimal_nonneg _ _ _ Hx)) as Hle.
  pose proof (lemma_2_4_test Open x t t_sound p r t_tidy optimum) as Hlt. simpl in Hle, Hlt.
  destruct (Nat.leb_spec (needed Closed x t) p) as [Hsuffices%Hle|Hfails].
  - specialize (Hlt ltac:(lra)). destruct (Nat.leb_spec (needed Open x t) p) as [Hexceeds%Hlt|Hfails].
    + apply is_above. now exists x.
    + apply is_equal. assert (~ r < x) by (rewrite <- Hlt; lia). lra.
  - apply is_below. exists x. split; [assumption|]. apply Qnot_le_lt. rewrite <- Hle. lia.
Qed.

(** * The state of Algorithm 2, when it has rejected the candidates with the exits [R] *)

Local Notation part c R := (only (component c R) t).

(** The list [tied] of Algorithm.v. *)
Fixpoint tied_exits (R : list vertex) : list vertex :=
  match R with
  | [] => []
  | c :: R => if (0 <? centers (part c R))%nat then tied_exits R else c :: tied_exits R
  end.

Lemma has_old_center_spec c R : has_old_center G (candidate_at c R) = (0 <? centers (part c R))%nat.
Proof.
  apply eq_true_iff_eq. unfold has_old_center.
  rewrite existsb_exists, Nat.ltb_lt, centers_only, count_positive.
  setoid_rewrite in_old_centers. now setoid_rewrite in_center_positions.
Qed.

Lemma tied_up_spec H R : tied_up G H (candidates R) = count H (tied_exits R).
Proof.
  induction R as [|c R IH]; [reflexivity|]. unfold tied_up in *. cbn [candidates tied_exits].
  rewrite count_cons, has_old_center_spec, IH. destruct (0 <? _)%nat; now rewrite ?count_cons.
Qed.

Lemma all_tied_up R : tied_up G everywhere (candidates R) = length (tied_exits R).
Proof. rewrite tied_up_spec. now apply count_all. Qed.

Lemma is_last_spec c R :
  reflect (is_last G p (candidate_at c R) (candidates R))
    (negb (0 <? centers (part c R)) && (S (length (tied_exits R)) =? p))%nat.
Proof.
  apply iff_reflect. unfold is_last.
  now rewrite has_old_center_spec, all_tied_up, andb_true_iff, negb_true_iff, Nat.eqb_eq.
Qed.

(** * One candidate, [B] *)

Section Candidate.
Variables (c : vertex) (R later : list vertex).

Local Notation B := (candidate_at c R).
Local Notation rejected := (candidates R).

Hypothesis comes_next : candidate_exits t p = rev R ++ c :: later.
Hypothesis R_rejected : all_rejected G p r rejected.

Lemma B_in_sequence : candidate_sequence G (B :: rejected).
Proof.
  apply (lemma_3_1_sequence t (c :: R) later). simpl. rewrite <- app_assoc. simpl.
  rewrite <- comes_next. apply cuts_in_order.
Qed.

Lemma exit_is_node : In c (nodes t).
Proof.
  assert (Hexit : In c (candidate_exits t p)) by (rewrite comes_next; apply in_elt).
  now apply cuts_are_nodes in Hexit.
Qed.

Lemma B_has_a_demand : (0 < demands (part c R))%nat.
Proof.
  assert (Hm : (1 <= demands t / (2 * (p + centers t)))%nat) by (apply Nat.div_str_pos; lia).
  apply Nat.lt_le_trans with (1 := Hm), (lemma_3_1_size _ t R c later Hm comes_next).
Qed.

(** The round may end at [B] with this outcome. *)
Definition allowed_outcome (o : outcome) : Prop :=
  match o with
  | Found x => x == r
  | Pruned s => exists P, pruned_from t P s /\ may_prune G p r B rejected P
  end.

(** The recursive call of Theorem 3.3 gives r_j. *)
Lemma closure_radius_optimal : ~ is_last G p B rejected ->
  optimal (closure_problem G B) (allotted G B rejected)
    (closure_radius recurse t (tied_exits (c :: R)) c).
Proof.
  intros Hnot_last. unfold closure_radius, closure_problem.
  rewrite (count_ext _ (descends c)), <- tied_up_spec, keep_subtree by auto using on_lower_side.
  rewrite <- inst_only. apply recurse_right.
  - now apply sound_only.
  - now apply (@theorem_3_3_calls here).
  - unfold tied_up. cbn [candidates]. rewrite count_cons, has_old_center_spec.
    cbn [sample candidate_at].
    rewrite descends_refl, !centers_only.
    assert (count (component c R) (center_positions t) <= count (descends c) (center_positions t))%nat.
    { apply count_le. now intros v _ [Hv _]%andb_prop. }
    destruct (Nat.ltb_spec 0 (count (component c R) (center_positions t))); simpl; lia.
Qed.

Lemma prune_component_allowed :
  ~ is_last G p B rejected -> below r (closure_problem G B) (allotted G B rejected) ->
  allowed_outcome (Pruned (if (0 <? centers (part c R))%nat then prune_all t (part c R)
                           else prune_pairs t p (part c R) c)).
Proof.
  intros Hnot_last Hbelow. rewrite <- has_old_center_spec. destruct (has_old_center G B) eqn:Hold.
  - destruct (prune_all_prunes t (component c R) t_sound) as (P & Hpruned & HP).
    exists P. split; [assumption|]. now apply type_a.
  - destruct (prune_pairs_prunes t (component c R) t_sound r c exit_is_node p)
      as (P & Hpruned & HP); try assumption.
    exists P. split; [assumption|]. now apply type_b.
Qed.

(** * The last component (Lemma 4.4) *)

Hypothesis B_last : is_last G p B rejected.

Local Notation hub := (centroid (part c R)).
Local Notation radius_is := (branch_is G rejected hub (label hub)).
Local Notation rest_without name := (without (own B) (branch hub (label hub) name)).

Lemma hub_is_node : In hub (nodes t).
Proof. rewrite <- (nodes_only t (component c R)). apply centroid_is_node. Qed.

(** The recursive call for a branch gives r_D. *)
Lemma branch_radius_optimal name : In name branch_names -> let D := branch hub (label hub) name in
  optimal (subproblem G D [hub]) (tied_up G D rejected)
    (branch_radius recurse t (tied_exits R) hub (side_named hub name)).
Proof.
  intros Hname D. pose proof (fun v => branch_is_side hub name v Hname) as Hside.
  unfold branch_radius. rewrite keep_only, <- (only_ext t D _ Hside), <- (count_ext D) by auto.
  change (subproblem G D [hub]) with (with_center hub (subproblem G D [])).
  rewrite <- tied_up_spec, <- inst_only. apply anchor_optimal, recurse_right.
  - now apply sound_only.
  - rewrite nodes_only. apply hub_is_node.
  - now apply sound_anchor, sound_only.
  - destruct B_last as [_ <-]. apply le_n_S, (@tied_up_at_most here).
  - rewrite centers_anchor. lia.
Qed.

(** Unless the search meets r*, each branch is below or above it, and V_rest avoids one that is
    above, if there is one. *)
Lemma find_direction_cases names : incl names branch_names -> forall rest,
  match find_direction recurse t p (tied_exits R) (part c R) hub (map (side_named hub) names) rest with
  | Found x => x == r
  | Pruned s =>
      (forall name, In name names -> radius_is (below r) name \/ radius_is (above r) name) /\
      ((forall name, In name names -> radius_is (below r) name) /\ s = prune_pairs t p rest hub \/
       exists toward, radius_is (above r) toward /\
         s = prune_pairs t p (only (rest_without toward) t) hub)
  end.
Proof.
  induction names as [|name names IH]; [now split; [|left]|].
  intros [Hname Hnames]%incl_cons_inv rest. specialize (IH Hnames). cbn [map find_direction].
  replace (keep (opposite _) _) with (only (rest_without name) t).
  2: { rewrite keep_only, only_only. apply only_ext. intros v. unfold without.
       now rewrite on_opposite_side, branch_is_side, andb_comm. }
  destruct (three_way_test _ _ _ (branch_radius_optimal name Hname)) as [b Hbelow|Habove|Hequal];
    cbn [negb]; [specialize (IH rest)|specialize (IH (only (rest_without name) t))|assumption];
    (destruct find_direction; [assumption|]); destruct IH as [Hstrict Hrest];
    (split; [intros other [<-|Hother]; auto|]); destruct Hrest as [[Hall ->]|Hfound]; eauto.
  left. split; [|reflexivity]. intros other [<-|Hother]; auto.
Qed.

Lemma prune_last_allowed : allowed_outcome (prune_last recurse t p (tied_exits R) (part c R)).
Proof.
  generalize (find_direction_cases branch_names (incl_refl _) (part c R)).
  change (find_direction _ _ _ _ _ _ _ _) with (prune_last recurse t p (tied_exits R) (part c R)).
  destruct prune_last as [x|s]; [easy|]. pose proof B_in_sequence as Hstacked.
  assert (Hvertex : In hub (vertices G)) by (rewrite vertices_inst; apply hub_is_node).
  assert (Hown : own B hub = true) by apply centroid_in_component, B_has_a_demand.
  assert (Hbranching : branching G rejected hub (label hub)).
  { apply sides_are_branches. now apply andb_prop in Hown. }
  intros [Hstrict [[Hbelow _]|(toward & Habove & ->)]].
  { destruct (@lemma_4_4_at_least_one here B rejected hub (label hub)); auto.
    intros v _. apply Hbelow, label_is_a_name. }
  destruct (prune_pairs_prunes t (rest_without toward) t_sound r hub hub_is_node p)
    as (P & Hpruned & HP); try assumption.
  exists P. split; [assumption|]. apply (last_component _ _ _ _ _ _ hub (label hub) toward); auto.
  split; [assumption|]. intros v _ Hother.
  destruct (Hstrict _ (label_is_a_name hub v)) as [|Habove']; [assumption|].
  destruct Hother. apply (@lemma_4_4_at_most_one here B rejected hub (label hub)); auto.
Qed.

End Candidate.

(** * Theorem 3.3: the search through the candidates *)

Definition keeps_the_radius (o : outcome) : Prop :=
  match o with Found x => x == r | Pruned s => sound s /\ optimal (inst s) p r end.

Lemma allowed_keeps_the_radius c R later o : candidate_exits t p = rev R ++ c :: later ->
  all_rejected G p r (candidates R) -> allowed_outcome c R o -> keeps_the_radius o.
Proof.
  intros Hstacked%B_in_sequence Hrejected. destruct o as [x|s]; [easy|].
  intros (P & [Hsound Hpruned] & Hmay). split; [assumption|]. rewrite Hpruned.
  apply round_keeps_the_radius with (candidate_at c R) (candidates R);
    auto using inst_valid, centers_on_vertices.
Qed.

(** There are k candidates or more, and fewer are rejected. *)
Lemma a_candidate_is_left R : all_rejected G p r (candidates R) -> candidate_exits t p <> rev R.
Proof.
  intros Hrejected Hexits.
  assert (Hmany : (p + centers t <= length (candidate_exits t p))%nat) by (apply lemma_3_1_number; lia).
  apply (@theorem_3_3_stops here) in Hrejected; [|assumption|].
  - change (length (candidates R) < p + length (old_centers G))%nat in Hrejected.
    rewrite candidates_length, old_centers_length in Hrejected. rewrite Hexits, rev_length in Hmany. lia.
  - apply (lemma_3_1_sequence t R []). rewrite app_nil_r, <- Hexits. apply cuts_in_order.
Qed.

Lemma find_component_keeps later : forall R,
  candidate_exits t p = rev R ++ later -> all_rejected G p r (candidates R) ->
  keeps_the_radius (find_component recurse t p later (tied_exits R) (only (clear_of R) t)).
Proof.
  induction later as [|c later IH]; intros R Hexits Hrejected.
  { rewrite app_nil_r in Hexits. now apply a_candidate_is_left in Hexits. }
  pose proof (fun o => allowed_keeps_the_radius c R later o Hexits Hrejected) as Hends_here.
  cbn [find_component]. rewrite keep_component, keep_unrejected.
  destruct (is_last_spec c R) as [Hlast|Hnot_last].
  { now apply Hends_here, (prune_last_allowed c R later). }
  change (if (0 <? _)%nat then tied_exits R else _) with (tied_exits (c :: R)).
  destruct (three_way_test _ _ _ (closure_radius_optimal c R Hrejected Hnot_last))
    as [b Hbelow|Habove|Hequal]; cbn [negb].
  - now apply Hends_here, (prune_component_allowed c R later).
  - apply (IH (c :: R)); [|now split]. simpl. now rewrite <- app_assoc.
  - assumption.
Qed.

Theorem play_round_keeps_the_radius : keeps_the_radius (play_round recurse t p).
Proof.
  generalize (find_component_keeps (candidate_exits t p) [] eq_refl I).
  now rewrite <- (keep_if_only true).
Qed.

End OneRound.
