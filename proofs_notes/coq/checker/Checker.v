(** The checker of solutions and covers, and the theorems that it is sound. *)
From Coq Require Import List NArith QArith Bool Lia Lqa.
From KCenter Require Import Spec Tools Validity Upper Lower Labels.

(** Radius 0 needs no witness. Any other needs k + 1 vertices, or one that no site serves. *)
Definition check_solution G (k : N) r centers witness :=
  let ix := index_of G in
  let m := labels G ix r witness in
  is_valid G ix && check_centers G ix k r centers &&
  if r <=? 0 then (count witness =? 0)%N
  else check_witness Open G r (read m) ix witness &&
       ((count witness =? k + 1)%N || (count witness =? 1)%N && stranded Open G (read m)).

(** A cover of k centers needs a witness of k vertices. *)
Definition check_cover G (k : N) r centers witness :=
  let ix := index_of G in
  let m := labels G ix r witness in
  is_valid G ix && check_centers G ix k r centers &&
  check_witness Closed G r (read m) ix witness && (count witness =? k)%N.

(** No cover exists if no site and no existing center serves the vertex v. *)
Definition check_no_cover G r v :=
  let ix := index_of G in
  let m := labels G ix r (v :: nil) in
  is_valid G ix && check_witness Closed G r (read m) ix (v :: nil) && stranded Closed G (read m).

(** Theorem 2.5. Centers that achieved less than r would lie in the open balls of radius r. *)
Theorem solution_sound G k r centers witness :
  check_solution G k r centers witness = true ->
  valid G /\ achieves G (N.to_nat k) r centers /\ optimal G (N.to_nat k) r.
Proof.
  intros [[?%is_valid_sound ?%check_centers_sound]%andb_true_iff test]%andb_true_iff.
  do 2 (split; [assumption|]). split; [eauto|]. intros r' rivals (sign & few & sites & served).
  destruct (at_most_spec r 0); [lra|]. destruct (Qlt_le_dec r' r); [exfalso|assumption].
  assert (in_balls : serve Open G r rivals).
  { intros v w weighed positive. destruct (served v w weighed positive) as (c & d & ? & ? & ?).
    exists c, d. simpl. repeat split; [assumption..|lra]. }
  apply andb_true_iff in test as [passes [size|[size lone]%andb_true_iff]%orb_true_iff];
    apply N.eqb_eq in size.
  - assert (many := witness_needs_as_many_centers _ _ _ _ _ _ passes sites in_balls).
    rewrite <- (count_spec witness) in many. lia.
  - destruct witness as [|c others]; [easy|].
    apply (stranded_witness_is_never_served _ _ _ _ _ _ passes sites in_balls c lone). now left.
Qed.

(** Corollary 2.6. Centers that achieve r lie in the closed balls of radius r. *)
Theorem cover_sound G k r centers witness :
  check_cover G k r centers witness = true ->
  valid G /\ achieves G (N.to_nat k) r centers /\ fewest G (N.to_nat k) r.
Proof.
  unfold check_cover. rewrite !andb_true_iff, N.eqb_eq.
  intros [[[?%is_valid_sound ?%check_centers_sound] passes] size].
  do 2 (split; [assumption|]). split; [eauto|]. intros k' rivals (_ & few & sites & served).
  assert (many := witness_needs_as_many_centers _ _ _ _ _ _ passes sites served).
  rewrite <- size, count_spec. lia.
Qed.

Theorem no_cover_sound G r v :
  check_no_cover G r v = true -> valid G /\ forall k centers, ~ achieves G k r centers.
Proof.
  unfold check_no_cover. rewrite !andb_true_iff. intros [[?%is_valid_sound passes] lone].
  split; [assumption|]. intros k rivals (_ & _ & sites & served).
  apply (stranded_witness_is_never_served _ _ _ _ _ _ passes sites served v lone). now left.
Qed.
