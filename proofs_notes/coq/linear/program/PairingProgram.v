(** The pairs of Algorithm 3 (Pairing.v) as a program. It makes three tests, and apart from them
    takes time linear in the number of entries. *)
From KCenter Require Import Passes Selection Pairing Progress.
From KCenter Require Import ListPrograms MedianProgram SurveyProgram.

(** * The order of Lemma 4.3 *)

Definition ActiveAt {var} (r : var Num) (x : var Entry) : term var Bool :=
  <{ match Second(x) with | None => true | Some cap => r <= cap end }>.

Lemma ActiveAt_computes r x : computes (@ActiveAt val r x) (active_at r x) 10.
Proof. unfold active_at. run. Qed.

Definition SlackAt {var} (r : var Num) (x : var Entry) : term var Num :=
  <{ let (w, d, _) := x in r / w - d }>.

Lemma SlackAt_computes r x : computes (@SlackAt val r x) (slack_at r x) 10.
Proof. run. Qed.
#[export] Hint Resolve ActiveAt_computes SlackAt_computes : programs.

Definition NoLaterAt {var} (r : var Num) (a b : var Entry) : term var Bool :=
  <{ Not(ActiveAt(r, b)) || ActiveAt(r, a) && SlackAt(r, a) <= SlackAt(r, b) }>.

Lemma NoLaterAt_computes r a b : computes (@NoLaterAt val r a b) (no_later_at r a b) 80.
Proof. run. Qed.
#[export] Hint Resolve NoLaterAt_computes : programs.

(** * The radii at which the order of a pair can turn *)

Definition CapOf {var} (x : var Entry) : term var (List Num) :=
  <{ match Second(x) with | None => [] | Some cap => cap :: [] end }>.

Lemma CapOf_computes x : computes (@CapOf val x) (cap_of x) 10.
Proof. unfold cap_of. run. Qed.

Definition CrossingOf {var} (a b : var Entry) : term var (List Num) :=
  <{ let (wa, da, _) := a in
     let (wb, db, _) := b in
     if wa <= wb && wb <= wa then [] else Qred(wa * wb * (db - da) / (wa - wb)) :: [] }>.

Lemma CrossingOf_computes a b : computes (@CrossingOf val a b) (crossing_of a b) 40.
Proof. unfold crossing_of. run. Qed.
#[export] Hint Resolve CapOf_computes CrossingOf_computes : programs.

Definition TurningRadii {var} (a b : var Entry) : term var (List Num) :=
  <{ Append(CapOf(a), Append(CapOf(b), CrossingOf(a, b))) }>.

Lemma TurningRadii_computes a b : computes (@TurningRadii val a b) (turning_radii a b) 100.
Proof. pose proof (one_cap a). pose proof (one_cap b). run. Qed.
#[export] Hint Resolve TurningRadii_computes : programs.

Definition AllTurningRadii {var} (fuel : var Nat) (entries : var (List Entry)) :
    term var (List Num) :=
  <{ recurse fuel, entries with
     | O => []
     | S as all_radii =>
         match entries with | [] => [] | a :: others =>
         match others with | [] => [] | b :: others =>
           Append(TurningRadii(a, b), all_radii @ others)
         end end
     end }>.

Lemma AllTurningRadii_computes fuel entries : (length entries <= fuel)%nat ->
  computes (@AllTurningRadii val fuel entries) (all_turning_radii entries)
    (80 * length entries + 15).
Proof.
  revert entries. induction fuel; [intros [|]; now run|].
  intros [|a [|b others]]; [run..|]. pose proof (three_turning_radii a b). run.
Qed.

(** * Three tests *)

Notation Bracket := (Prod Num (Option Num)).
#[export] Hint Unfold bracket : aliases.

Definition Within {var} (known : var Bracket) (r : var Num) : term var Bool :=
  <{ Not(r <= First(known)) &&
     match Second(known) with | None => true | Some high => Not(high <= r) end }>.

Lemma Within_computes known r : computes (@Within val known r) (within known r) 30.
Proof. unfold within. run. Qed.

Definition Probe {var} (known : var Bracket) : term var Num :=
  <{ let (low, high) := known in
     match high with | None => low + $1 | Some high => (low + high) / $2 end }>.

Lemma Probe_computes known : computes (@Probe val known) (probe known) 10.
Proof. run. Qed.
#[export] Hint Resolve Within_computes Probe_computes : programs.

Definition Narrow {var} (Suffices : var Num -> term var Bool) (radii : var (List Num))
    (known : var Bracket) : term var Bracket :=
  <{ let undecided := Filter[r => {Within known r}](radii) in
     match undecided with
     | [] => known
     | _ :: _ =>
         let r := Median(undecided) in
         if Suffices(r) then (First(known), Some(r)) else (r, Second(known))
     end }>.

Lemma Narrow_computes Suffices suffices test radii known :
  (forall r, computes (t := Bool) (Suffices r) (suffices r) test) ->
  computes (@Narrow val Suffices radii known) (narrow suffices radii known)
    (2100 * length radii + test + 30).
Proof.
  intros Htest. pose proof (filter_shorter (within known) radii).
  assert (forall x l, computes (@Median val (x :: l)) (median (x :: l)) (2020 * length (x :: l)))
    by now intros; apply Median_computes.
  unfold narrow. run.
Qed.

Definition LaterMembers {var} (known : var Bracket) (fuel : var Nat) (entries : var (List Entry)) :
    term var (List Bool) :=
  <{ recurse fuel, entries with
     | O => []
     | S as later_members =>
         match entries with | [] => [] | a :: others =>
         match others with | [] => false :: [] | b :: others =>
           let settled := Not(Any[r => {Within known r}](TurningRadii(a, b))) in
           let b_is_later := NoLaterAt(Probe(known), a, b) in
           (settled && Not(b_is_later)) :: (settled && b_is_later) :: later_members @ others
         end end
     end }>.

Lemma LaterMembers_computes known fuel entries : (length entries <= fuel)%nat ->
  computes (@LaterMembers val known fuel entries) (later_members known entries)
    (200 * length entries + 15).
Proof.
  revert entries. induction fuel; [intros [|]; now run|].
  intros [|a [|b others]]; [run..|]. pose proof (three_turning_radii a b). run.
Qed.

Definition PairOff {var} (Suffices : var Num -> term var Bool) (entries : var (List Entry)) :
    term var (List Bool) :=
  <{ let n := Length(entries) in
     let radii := AllTurningRadii(n, entries) in
     {let Test := Narrow Suffices radii in
      <{ LaterMembers(Test(Test(Test(($0, None)))), n, entries) }>} }>.

Lemma PairOff_computes Suffices suffices test entries :
  (forall r, computes (t := Bool) (Suffices r) (suffices r) test) ->
  computes (@PairOff val Suffices entries) (pair_off suffices entries)
    (13000 * length entries + 3 * test + 200).
Proof.
  intros Htest. pose proof (fun radii known => Narrow_computes _ _ _ radii known Htest).
  pose proof (AllTurningRadii_computes _ entries (le_n _)).
  pose proof (fun known => LaterMembers_computes known _ entries (le_n _)).
  pose proof (few_turning_radii entries) as Hradii. rewrite Nat.div2_div in Hradii.
  pose proof (half_bounds (length entries)). run.
Qed.
