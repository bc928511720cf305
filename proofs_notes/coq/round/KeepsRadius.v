(** A round keeps the optimal radius. This replaces the paper's Lemma 6.
    To read the statement you need Spec.v and Round.v, and the four definitions that Round.v
    borrows: [weight] and [active] (Certificate.v), [dist] (TreeMetric.v) and [count] (Lists.v). *)

From Coq Require Import List QArith.
From KCenter Require Import Spec Round Packings Pruning Direction.

Theorem round_keeps_the_radius (G : instance) (p : nat) (r : Q) B rejected pruned :
  valid G -> allowed G = Anywhere -> existing G = map At (old_centers G) ->
  optimal G p r -> 0 < r ->
  candidate_sequence G (B :: rejected) -> all_rejected G p r rejected ->
  may_prune G p r B rejected pruned ->
  optimal (prune G pruned) p r.
Proof.
  intros Hvalid Hanywhere Hold Hoptimal Hr Hcandidates Hrejected Hprunes.
  pose (here := Build_setting G p r Hvalid Hanywhere Hold Hoptimal Hr).
  change (@can_be_pruned here pruned).
  destruct Hprunes as [| |c label toward].
  - now apply (lemma_4_2 B rejected).
  - now apply (lemma_4_3_type_b B rejected).
  - now apply (lemma_4_4_pruning B rejected c label) with toward.
Qed.
