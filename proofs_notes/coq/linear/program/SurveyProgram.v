(** Programs for the passes of Passes.v that list the weight, the distance to the gate and the cap
    of each demand. *)
From KCenter Require Import Passes Regions Survey ListPrograms ShapePrograms.

Definition WeightsOf {var} (t : var Tree) (later : var (List Num)) : term var (List Num) :=
  <{ recurse t, later with
     | Demand w => w :: later
     | Center => later
     | Blank => later
     | Fork _ (_ as weights_a) _ (_ as weights_b) => weights_a @ (weights_b @ later)
     end }>.

Lemma WeightsOf_computes t later :
  computes (@WeightsOf val t later) (weights_of t later) (7 * size t).
Proof. revert later. induction t as [[]|]; run. Qed.
#[export] Hint Resolve WeightsOf_computes : programs.

Lemma weights_within_size t later : (length (weights_of t later) <= size t + length later)%nat.
Proof.
  rewrite weights_of_spec, app_length, map_length, demand_positions_length.
  pose proof (marks_within_size t). lia.
Qed.

(** * Distances *)

Definition Depths {var} (t : var Tree) (state : var (Prod Num (List Num))) : term var (List Num) :=
  <{ recurse t, state with
     | Demand _ => let (d, later) := state in Qred(d) :: later
     | Center => Second(state)
     | Blank => Second(state)
     | Fork la (_ as depths_a) lb (_ as depths_b) =>
         let (d, later) := state in depths_a @ (Qred(d + la), depths_b @ (Qred(d + lb), later))
     end }>.

Lemma Depths_computes t d later :
  computes (@Depths val t (d, later)) (depths t d later) (20 * size t).
Proof. revert d later. induction t as [[]|]; run. Qed.
#[export] Hint Resolve Depths_computes : programs.

Definition Depth {var} (t : var Tree) (c : var Position) : term var Num :=
  <{ recurse t, c with
     | Demand _ => $0
     | Center => $0
     | Blank => $0
     | Fork la (_ as depth_a) lb (_ as depth_b) =>
         match c with
         | xH => $0 | xO c => Qred(la + depth_a @ c) | xI c => Qred(lb + depth_b @ c)
         end
     end }>.

Lemma Depth_computes t c : computes (@Depth val t c) (reduced_depth t c) (15 * size t).
Proof. revert c. induction t as [[]|]; run. Qed.
#[export] Hint Resolve Depth_computes : programs.

Definition DistancesTo {var} (c : var Position) (state : var (Prod (Prod Tree Num) (List Num))) :=
  let here (t : var Tree) (later : var (List Num)) := <{ Depths(t, ($0, later)) }> in
  <{ recurse c, state with
     | xH => let (t, _, later) := state in {here t later}
     | xO _ as distances_to =>
         let (t, d, later) := state in
         match t with
         | Demand _ => {here t later} | Center => later | Blank => later
         | Fork la a lb b => distances_to @ (a, Qred(d - la), Depths(b, (d + lb, later)))
         end
     | xI _ as distances_to =>
         let (t, d, later) := state in
         match t with
         | Demand _ => {here t later} | Center => later | Blank => later
         | Fork la a lb b => Depths(a, (d + la, distances_to @ (b, Qred(d - lb), later)))
         end
     end }>.

Lemma DistancesTo_computes t c d later :
  computes (@DistancesTo val c (t, d, later)) (distances_to t c d later) (45 * size t).
Proof.
  revert t d later. induction c; intros t; pose proof (size_positive t); run. now destruct t.
Qed.
#[export] Hint Resolve DistancesTo_computes : programs.

Definition Distances {var} (t : var Tree) (c : var Position) : term var (List Num) :=
  <{ DistancesTo(c, (t, Depth(t, c), [])) }>.

Lemma Distances_computes t c : computes (@Distances val t c) (distances t c) (75 * size t).
Proof. pose proof (size_positive t). run. Qed.
#[export] Hint Resolve Distances_computes : programs.

(** * Entries *)

Notation Entry := (Prod (Prod Num Num) (Option Num)).
#[export] Hint Unfold entry : aliases.

Definition LowerCap {var} (x : var Entry) (to_center : var Num) : term var Entry :=
  <{ let (w, d, cap) := x in
     let cost := Qred(w * to_center) in
     (w, d, Some(match cap with | None => cost | Some c => if c <= cost then c else cost end)) }>.

Lemma LowerCap_computes x to_center :
  computes (@LowerCap val x to_center) (lower_cap x to_center) 25.
Proof. unfold lower_cap. run. Qed.
#[export] Hint Resolve LowerCap_computes : programs.

Definition Survey {var} (t : var Tree) (e : var Position) (old : var (List Position)) :
    term var (List Entry) :=
  <{ fold old with
     | [] => Map[x => (x, None)](Combine(WeightsOf(t, []), Distances(t, e)))
     | o :: entries => Map[x => LowerCap(First(x), Second(x))](Combine(entries, Distances(t, o)))
     end }>.

Lemma survey_within_size t e old : (length (survey t e old) <= size t)%nat.
Proof. rewrite survey_length. pose proof (marks_within_size t). lia. Qed.

Lemma Survey_computes t e old :
  computes (@Survey val t e old) (survey t e old) (160 * (length old + 1) * size t).
Proof.
  pose proof (size_positive t). induction old as [|o old IH]; run; rewrite combine_length.
  - pose proof (weights_within_size t []). arithmetic_on_sizes.
  - pose proof (survey_within_size t e old). arithmetic_on_sizes.
Qed.
#[export] Hint Resolve Survey_computes : programs.
