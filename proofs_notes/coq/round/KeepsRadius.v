(** A round keeps the optimal radius. This replaces the paper's Lemma 6.
    To read the statement you need Spec.v and Round.v, and the five definitions that Round.v
    borrows: [weight] and [active] (Certificate.v), [dist] (TreeMetric.v), [pairwise] and [count]
    (Lists.v). *)

From Coq Require Import List QArith.
From KCenter Require Import Spec Lists Round Packings Subproblems Components Pruning Direction.

Theorem round_keeps_the_radius (G : instance) (p : nat) (r : Q) candidates pruned :
  valid G -> allowed G = Anywhere -> existing G = map At (old_centers G) ->
  optimal G p r -> 0 < r ->
  candidate_sequence G candidates -> round G p r candidates pruned ->
  optimal (prune G pruned) p r.
Proof.
  intros Hvalid Hanywhere Hold Hoptimal Hr Hcandidates (B & R & Hcomes & Hprunes).
  pose (here := Build_setting G p r Hvalid Hanywhere Hold Hoptimal Hr).
  pose proof (@comes_to_stacked here _ _ _ Hcandidates Hcomes) as Hstacked.
  destruct Hcomes as [_ Hrejected]. change (@can_be_pruned here pruned).
  destruct Hprunes as [| |c label toward].
  - now apply (lemma_4_2 B R).
  - now apply (prune_type_b B R).
  - now apply (lemma_4_4_pruning B R c label) with toward.
Qed.

(** The candidates that a round has come to are a candidate sequence by themselves. *)
Lemma stacked_sequence G R : stacked_in G R -> candidate_sequence G (rev R).
Proof.
  induction R as [|C R IH]; [easy|]. intros (Hcut & Hearlier & [Hcuts Hpairs]%IH). simpl. split.
  - intros C' [HC'|[<-|[]]]%in_app_or; auto.
  - apply pairwise_app. split; [assumption|]. split; [easy|]. intros C' ? HC'%in_rev [<-|[]]. auto.
Qed.

(** The pruned instance is valid, and has the same sites and old centers. So the theorem applies
    to the next round too. *)
Theorem pruned_is_valid G pruned : valid G -> valid (prune G pruned).
Proof. intros Hvalid. apply restrict_keeps_valid; [assumption|apply Hvalid]. Qed.
