(** Algorithm 4 returns the optimal radius. Within one level of the recursion the induction is on
    the number of demands, and from level to level on the number of new centers. *)

From Coq Require Import List QArith Lqa Lia Bool.
From KCenter Require Import Spec Lists Certificate ShapeFacts Surgery Sweep Base Passes Regions.
From KCenter Require Import Survey.
From KCenter Require Import Pairing Algorithm Progress OneRound.
Import ListNotations.

(** * The base cases *)

Lemma cap_is_nearest t v w : sound t -> (0 < centers t)%nat -> at_ t v = Demand w ->
  exists c d, cap_of (entry_of t xH (center_positions t) v) = [c] /\ nearest t v d /\ c == w * d.
Proof.
  intros Hsound Hsome Hv. pose proof (proj2 (mass_sound t Hsound v) w Hv) as Hw.
  destruct (entry_of_spec t xH (center_positions t) v) as ([c|] & -> & Hcap); simpl in Hcap.
  2: { now rewrite <- center_positions_length, Hcap in Hsome. }
  rewrite Hv in Hcap. destruct Hcap as [(o & Ho%in_center_positions & Hc) Hleast].
  exists c, (span t v o). repeat split; [now exists o| |assumption].
  intros other Hother%in_center_positions%Hleast. simpl in *. nra.
Qed.

Theorem largest_cap_optimal t r :
  sound t -> (0 < centers t)%nat -> optimal (inst t) 0 r -> largest_cap t == r.
Proof.
  intros Hsound Hsome Hoptimal. unfold largest_cap. rewrite survey_spec.
  apply (no_new_center t); try assumption.
  - intros v w Hv. destruct (cap_is_nearest t v w) as (c & d & Hcap & Hd & Hc); try assumption.
    exists d, c. split; [assumption|]. split; [|assumption].
    apply in_flat_map. exists (entry_of t xH (center_positions t) v).
    rewrite Hcap. split; [apply in_map, in_demand_positions; eauto|now left].
  - intros c (x & (v & <- & [w Hv]%in_demand_positions)%in_map_iff & Hin)%in_flat_map.
    destruct (cap_is_nearest t v w) as (c' & d & Hcap & Hd & Hc); try assumption.
    rewrite Hcap in Hin. destruct Hin as [<-|[]]. now exists v, w, d.
Qed.

Theorem base_case_cases t p r :
  sound t -> tidy t -> (0 < p + centers t)%nat -> optimal (inst t) p r ->
  match base_case t p with
  | Some x => x == r
  | None => 0 < r /\ (0 < p /\ 6 * (p + centers t) <= demands t)%nat
  end.
Proof.
  intros Hsound Htidy Hsome Hoptimal. unfold base_case, suffices.
  destruct (Nat.eqb_spec p 0) as [->|Hp]; [now apply largest_cap_optimal|].
  pose proof (lemma_2_4_test Closed 0 t Hsound p r Htidy Hoptimal (Qle_refl 0)) as Hzero.
  simpl in Hzero. destruct (Nat.leb_spec (needed Closed 0 t) p) as [Hr%Hzero|Hfails].
  { apply optimal_nonneg in Hoptimal. lra. }
  destruct (Nat.ltb_spec (demands t) (6 * (p + centers t))); [now apply few_demands_optimal|].
  split; [|lia]. apply Qnot_le_lt. rewrite <- Hzero. lia.
Qed.

Lemma nothing_to_serve t p r : sound t -> squeeze t = None -> optimal (inst t) p r -> 0 == r.
Proof.
  intros Hsound Hblank Hoptimal. apply Qle_antisym; [now apply optimal_nonneg in Hoptimal|].
  apply Qnot_lt_le. intros Hr.
  destruct (packing_at_optimum t p r) as ([|v P] & (_ & Hactive & _) & Hlength); try easy.
  destruct (Hactive v) as [[w Hv]%(demand_inst t Hsound) _]; [now left|].
  now rewrite squeeze_none in Hv.
Qed.

(** * The rounds *)

Theorem rounds_correct recurse p r : right_below p recurse -> forall fuel t,
  sound t -> (0 < p + centers t)%nat -> (demands t < fuel)%nat -> optimal (inst t) p r ->
  rounds recurse fuel t p == r.
Proof.
  intros Hrecurse. induction fuel as [|fuel IH]; [easy|]. intros t Hsound Hsome Hfuel Hoptimal.
  cbn [rounds]. destruct (squeeze t) as [[d s]|] eqn:Hsqueeze; [|now apply (nothing_to_serve t p)].
  (* The surgery keeps the radius (Lemma 4.1). *)
  destruct (lemma_4_1 t d s p r Hsound Hsqueeze) as [Hs Hsame]. apply Hsame in Hoptimal.
  destruct (squeeze_counts t d s Hsqueeze) as (Hdemands & Hcenters & _).
  apply squeeze_tidy in Hsqueeze as Htidy.
  generalize (base_case_cases s p r Hs Htidy ltac:(lia) Hoptimal).
  destruct (base_case s p); [easy|]. intros (Hr & Hp & Hmany).
  (* So does the round (Lemmas 4.2 to 4.5), and it leaves fewer demands (Lemma 4.6). *)
  generalize (play_round_keeps_the_radius recurse s p r Hs Htidy Hp Hoptimal Hr ltac:(lia) Hrecurse).
  destruct (play_round recurse s p) as [x|pruned] eqn:Hround; [easy|]. intros [Hpruned Hkept].
  apply lemma_4_6 in Hround as (Hprogress & _ & Hsame_centers); [|lia..].
  apply IH; try assumption; nia.
Qed.

(** * The recursion *)

Theorem solve_right_below levels : right_below levels (solve levels).
Proof.
  induction levels as [|levels IH]; [easy|]. intros t p Hsound Hp Hsome.
  destruct (shape_has_optimum t p Hsound Hsome) as [r Hr]. apply optimal_eq with r; [|assumption].
  symmetry. apply rounds_correct; auto. intros s q Hs Hq. apply IH; [assumption|lia].
Qed.

Corollary solve_correct t p :
  sound t -> (0 < p + centers t)%nat -> optimal (inst t) p (solve (S p) t p).
Proof. intros Hsound. apply solve_right_below; auto. Qed.
