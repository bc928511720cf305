(** What [distances] and [survey] compute: the weight, the distance to the gate and the cap of each
    demand, in the order of [demand_positions]. *)

From Coq Require Import List QArith Lqa Lia.
From KCenter Require Import Spec Lists ShapeFacts Passes Regions.
Import ListNotations.

Local Arguments Qred : simpl never.

Lemma map_children {A} (f : vertex -> A) xs ys later :
  map f (map xO xs ++ map xI ys) ++ later =
  map (fun v => f (xO v)) xs ++ map (fun v => f (xI v)) ys ++ later.
Proof. now rewrite map_app, !map_map, app_assoc. Qed.

Lemma weights_of_spec t : forall later,
  weights_of t later = map (fun v => mass (at_ t v)) (demand_positions t) ++ later.
Proof.
  induction t as [[]|la a IHa lb b IHb]; intros later; auto.
  cbn [weights_of positions]. now rewrite map_children, IHa, IHb.
Qed.

(** Equal fractions are the same in lowest terms, so these lists are the same too. *)
Local Ltac same_numbers :=
  apply map_ext; intros v; apply Qred_complete; simpl; rewrite ?Qred_correct; lra.

Lemma depths_spec t : forall d later,
  depths t d later = map (fun v => Qred (d + depth t v)) (demand_positions t) ++ later.
Proof.
  induction t as [[]|la a IHa lb b IHb]; intros d later; auto.
  - simpl. f_equal. apply Qred_complete. lra.
  - cbn [depths positions]. rewrite map_children, IHa, IHb. f_equal; [|f_equal]; same_numbers.
Qed.

Lemma reduced_depth_spec t : forall c, reduced_depth t c == depth t c.
Proof. induction t; intros [c|c|]; simpl; now rewrite ?Qred_correct, ?IHt1, ?IHt2. Qed.

Lemma distances_to_spec t : forall c d later, d == depth t c ->
  distances_to t c d later = map (fun v => Qred (span t v c)) (demand_positions t) ++ later.
Proof.
  induction t as [[]|la a IHa lb b IHb]; intros c d later Hd; auto.
  destruct c as [c|c|]; cbn [distances_to depth] in *.
  - rewrite depths_spec, IHb by (rewrite Qred_correct; lra). cbn [positions].
    rewrite map_children. f_equal. same_numbers.
  - rewrite depths_spec, IHa by (rewrite Qred_correct; lra). cbn [positions].
    rewrite map_children. do 2 f_equal. same_numbers.
  - rewrite depths_spec. f_equal. apply map_ext. intros v. apply Qred_complete.
    rewrite span_root. lra.
Qed.

Theorem distances_spec t c : distances t c = map (fun v => Qred (span t v c)) (demand_positions t).
Proof. unfold distances. now rewrite distances_to_spec, app_nil_r by apply reduced_depth_spec. Qed.

(** * The entry of one demand *)

Definition entry_of (t : shape) (e : vertex) (old : list vertex) (v : vertex) : entry :=
  fold_right (fun o x => lower_cap x (Qred (span t v o)))
    (mass (at_ t v), Qred (span t v e), None) old.

Theorem survey_spec t e old : survey t e old = map (entry_of t e old) (demand_positions t).
Proof.
  unfold survey. induction old as [|o old IH]; simpl.
  - now rewrite weights_of_spec, app_nil_r, distances_spec, combine_map, map_map.
  - now rewrite IH, distances_spec, combine_map, map_map.
Qed.

Lemma survey_length t e old : length (survey t e old) = demands t.
Proof. now rewrite survey_spec, map_length, demand_positions_length. Qed.

(** [cap] is the least that one of the centers [old] costs. *)
Definition is_cap (cost : vertex -> Q) (old : list vertex) (cap : option Q) : Prop :=
  match cap with
  | None => old = []
  | Some c => (exists o, In o old /\ c == cost o) /\ forall o, In o old -> c <= cost o
  end.

Theorem entry_of_spec t e old v : exists cap,
  entry_of t e old v = (mass (at_ t v), Qred (span t v e), cap) /\
  is_cap (fun o => mass (at_ t v) * span t v o) old cap.
Proof.
  unfold entry_of. induction old as [|o old (cap & IH & Hcap)]; [now exists None|].
  cbn [fold_right]. rewrite IH. eexists. split; [reflexivity|].
  set (cost := Qred _).
  assert (Hcost : cost == mass (at_ t v) * span t v o) by (unfold cost; now rewrite !Qred_correct).
  clearbody cost. destruct cap as [c|]; simpl in *.
  - destruct Hcap as [(nearest & Hin & Hnearest) Hleast].
    destruct (Qleb_spec c cost); (split; [eauto|]); intros o' [<-|Ho'%Hleast]; lra.
  - subst old. split; [eauto|]. intros o' [<-|[]]. lra.
Qed.
