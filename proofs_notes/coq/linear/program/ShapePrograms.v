(** Programs for the passes of Passes.v that count, cut and blank a shape. *)
From KCenter Require Import Lists Passes Regions Cuts ListPrograms.

Lemma size_positive t : (0 < size t)%nat.
Proof. destruct t; simpl; lia. Qed.

Lemma marks_within_size t : (demands t + centers t <= size t)%nat.
Proof. induction t as [[]|]; simpl; lia. Qed.

(** * Counting *)

Definition Demands {var} (t : var Tree) : term var Nat :=
  <{ fold t with | Demand _ => #1 | Center => #0 | Blank => #0 | Fork _ a _ b => a + b end }>.

Lemma Demands_computes t : computes (@Demands val t) (demands t) (7 * size t).
Proof. induction t as [[]|]; run. Qed.

Definition Centers {var} (t : var Tree) : term var Nat :=
  <{ fold t with | Demand _ => #0 | Center => #1 | Blank => #0 | Fork _ a _ b => a + b end }>.

Lemma Centers_computes t : computes (@Centers val t) (centers t) (7 * size t).
Proof. induction t as [[]|]; run. Qed.

#[export] Hint Resolve Demands_computes Centers_computes : programs.

(** * Positions. To read one costs as many steps as it has turns. *)

Fixpoint turns (c : positive) : nat := match c with xH => 0 | xO c | xI c => S (turns c) end.

Definition Descends {var} (c v : var Position) : term var Bool :=
  <{ recurse c, v with
     | xH => true
     | xO _ as descends => match v with | xH => false | xO v => descends @ v | xI _ => false end
     | xI _ as descends => match v with | xH => false | xO _ => false | xI v => descends @ v end
     end }>.

Lemma Descends_computes c v : computes (@Descends val c v) (descends c v) (9 * turns c + 5).
Proof. revert v. induction c; cbn [turns]; run. Qed.

Definition Extend {var} (c v : var Position) : term var Position :=
  <{ recurse c, v with
     | xH => v
     | xO _ as extend => xO(extend @ v)
     | xI _ as extend => xI(extend @ v)
     end }>.

Lemma Extend_computes c v : computes (@Extend val c v) (extend c v) (6 * turns c + 5).
Proof. induction c; cbn [turns]; run. Qed.

Lemma turns_extend c v : turns (extend c v) = (turns c + turns v)%nat.
Proof. induction c; simpl; lia. Qed.

#[export] Hint Resolve Descends_computes Extend_computes : programs.

Notation Side := (Prod Bool Position).
#[export] Hint Unfold side : aliases.

Definition OnSide {var} (D : var Side) (v : var Position) : term var Bool :=
  <{ let (lower, c) := D in if Descends(c, v) then lower else Not(lower) }>.

Lemma OnSide_computes D v : computes (@OnSide val D v) (on_side D v) (9 * turns (snd D) + 20).
Proof. destruct D. unfold on_side. cbn [fst snd]. run. Qed.
#[export] Hint Resolve OnSide_computes : programs.

(** The positions of two subtrees, as positions of the fork above them. *)
Definition Children {var} (xs ys : var (List Position)) : term var (List Position) :=
  <{ Append(Map[v => xO(v)](xs), Map[v => xI(v)](ys)) }>.

Lemma Children_computes xs ys :
  computes (@Children val xs ys) (map xO xs ++ map xI ys) (15 * (length xs + length ys) + 25).
Proof. run. rewrite map_length. lia. Qed.
#[export] Hint Resolve Children_computes : programs.

Definition CenterPositions {var} (t : var Tree) : term var (List Position) :=
  <{ fold t with
     | Demand _ => [] | Center => xH :: [] | Blank => [] | Fork _ a _ b => Children(a, b)
     end }>.

Lemma CenterPositions_computes (k : nat) t : (centers t <= k)%nat ->
  computes (@CenterPositions val t) (center_positions t) ((15 * k + 35) * size t).
Proof.
  induction t as [[]|]; cbn [centers]; run. rewrite !center_positions_length. arithmetic_on_sizes.
Qed.

(** * Algorithm 1 *)

Definition MaybeCut {var} (m gathered : var Nat) (earlier : var (List Position)) :=
  <{ if m <=? gathered then (#0, Append(earlier, xH :: [])) else (gathered, earlier) }>.

Lemma MaybeCut_computes m gathered earlier :
  computes (@MaybeCut val m gathered earlier) (maybe_cut m gathered earlier)
    (7 * length earlier + 30).
Proof. unfold maybe_cut. run. Qed.
#[export] Hint Resolve MaybeCut_computes : programs.

Definition Cuts {var} (m : var Nat) (t : var Tree) : term var (Prod Nat (List Position)) :=
  <{ fold t with
     | Demand _ => MaybeCut(m, #1, [])
     | Center => MaybeCut(m, #0, [])
     | Blank => MaybeCut(m, #0, [])
     | Fork _ a _ b =>
         let (left_a, cuts_a) := a in
         let (left_b, cuts_b) := b in
         MaybeCut(m, left_a + left_b, Children(cuts_a, cuts_b))
     end }>.

(** Each fork handles the cuts below it, so the pass is linear only because they are few. *)
Lemma Cuts_computes (most : nat) m t : (length (snd (cuts m t)) <= most)%nat ->
  computes (@Cuts val m t) (cuts m t) ((22 * most + 80) * size t).
Proof.
  induction t as [[]|la a IHa lb b IHb]; [run..|]. cbn [cuts].
  destruct (cuts m a) as [left_a cuts_a], (cuts m b) as [left_b cuts_b]. intros Hmost.
  assert (length cuts_a + length cuts_b <= most)%nat.
  { revert Hmost. unfold maybe_cut.
    destruct (_ <=? _)%nat; cbn [snd]; rewrite !app_length, !map_length; arithmetic_on_sizes. }
  clear Hmost. run. rewrite app_length, !map_length. arithmetic_on_sizes.
Qed.

Lemma cuts_turns m t : forall c, In c (snd (cuts m t)) -> (turns c < size t)%nat.
Proof.
  assert (Hcut : forall gathered earlier c,
    In c (snd (maybe_cut m gathered earlier)) -> In c earlier \/ c = xH).
  { intros gathered earlier c. unfold maybe_cut. destruct (_ <=? _)%nat; simpl; [|auto].
    intros [|[|[]]]%in_app_or; auto. }
  induction t as [x|la a IHa lb b IHb]; cbn [cuts size]; intros c.
  - intros [[]| ->]%Hcut. simpl. lia.
  - destruct (cuts m a), (cuts m b).
    intros [[(v & <- & ?%IHa)%in_map_iff|(v & <- & ?%IHb)%in_map_iff]%in_app_or| ->]%Hcut;
      simpl; lia.
Qed.

Definition Centroid {var} (t : var Tree) : term var Position :=
  <{ match Second(Cuts(#1 + Quotient(Demands(t), #2), t)) with | [] => xH | c :: _ => c end }>.

Lemma Centroid_computes t : computes (@Centroid val t) (centroid t) (150 * size t).
Proof.
  pose proof (size_positive t). pose proof (marks_within_size t).
  assert (Hone : (length (snd (cuts (S (demands t / 2)) t)) <= 1)%nat).
  { pose proof (Nat.mul_succ_div_gt (demands t) 2).
    destruct (cuts_account (S (demands t / 2)) t) as (_ & Hnumber & _); [lia|nia]. }
  apply Cuts_computes in Hone. unfold centroid, hd.
  change (S (demands t / 2)) with (1 + demands t / 2)%nat in *. run.
Qed.
#[export] Hint Resolve Centroid_computes : programs.

Lemma centroid_turns t : (turns (centroid t) < size t)%nat.
Proof.
  unfold centroid. generalize (cuts_turns (S (demands t / 2)) t).
  destruct (snd _); simpl; auto using size_positive.
Qed.

(** * Subproblems *)

Definition Blanked {var} (t : var Tree) : term var Tree :=
  <{ fold t with
     | Demand _ => Blank | Center => Blank | Blank => Blank | Fork la a lb b => Fork(la, a, lb, b)
     end }>.

Lemma Blanked_computes t : computes (@Blanked val t) (blank t) (11 * size t).
Proof. induction t as [[]|]; run. Qed.
#[export] Hint Resolve Blanked_computes : programs.

Definition KeepIf {var} (kept : var Bool) (t : var Tree) := <{ if kept then t else Blanked(t) }>.

Lemma KeepIf_computes kept t : computes (@KeepIf val kept t) (keep_if kept t) (11 * size t + 4).
Proof. run. Qed.
#[export] Hint Resolve KeepIf_computes : programs.

Definition KeepSide {var} (lower : var Bool) (c : var Position) (t : var Tree) : term var Tree :=
  <{ recurse c, t with
     | xH => KeepIf(lower, t)
     | xO _ as keep_side =>
         let other := Not(lower) in
         match t with
         | Demand _ => KeepIf(other, t) | Center => KeepIf(other, t) | Blank => t
         | Fork la a lb b => Fork(la, keep_side @ a, lb, KeepIf(other, b))
         end
     | xI _ as keep_side =>
         let other := Not(lower) in
         match t with
         | Demand _ => KeepIf(other, t) | Center => KeepIf(other, t) | Blank => t
         | Fork la a lb b => Fork(la, KeepIf(other, a), lb, keep_side @ b)
         end
     end }>.

Lemma KeepSide_computes lower c t :
  computes (@KeepSide val lower c t) (keep_side lower c t) (35 * size t).
Proof.
  revert t. induction c; intros t; pose proof (size_positive t); run;
    now destruct t || destruct lower.
Qed.
#[export] Hint Resolve KeepSide_computes : programs.

Definition Keep {var} (D : var Side) (t : var Tree) :=
  <{ let (lower, c) := D in KeepSide(lower, c, t) }>.

Lemma Keep_computes D t : computes (@Keep val D t) (keep D t) (45 * size t).
Proof. pose proof (size_positive t). run. Qed.

Definition Anchor {var} (c : var Position) (t : var Tree) : term var Tree :=
  let here (t : var Tree) := <{ Fork($0, Center, $0, t) }> in
  <{ recurse c, t with
     | xH => {here t}
     | xO _ as anchor =>
         match t with
         | Demand _ => {here t} | Center => {here t} | Blank => {here t}
         | Fork la a lb b => Fork(la, anchor @ a, lb, b)
         end
     | xI _ as anchor =>
         match t with
         | Demand _ => {here t} | Center => {here t} | Blank => {here t}
         | Fork la a lb b => Fork(la, a, lb, anchor @ b)
         end
     end }>.

Lemma Anchor_computes c t : computes (@Anchor val c t) (anchor c t) (20 * size t).
Proof. revert t. induction c; intros t; pose proof (size_positive t); run. now destruct t. Qed.

#[export] Hint Resolve Keep_computes Anchor_computes : programs.

(** * Pruning *)

Definition EraseFlagged {var} (part : var Tree) (state : var (Prod Tree (List Bool))) :
    term var (Prod Tree (List Bool)) :=
  <{ recurse part, state with
     | Demand _ =>
         let (t, flags) := state in
         match flags with | [] => state | flag :: flags => (if flag then Blank else t, flags) end
     | Center => state
     | Blank => state
     | Fork _ (_ as erase_a) _ (_ as erase_b) =>
         let (t, flags) := state in
         match t with
         | Demand _ => state | Center => state | Blank => state
         | Fork la a lb b =>
             let (a, flags) := erase_a @ (a, flags) in
             let (b, flags) := erase_b @ (b, flags) in
             (Fork(la, a, lb, b), flags)
         end
     end }>.

Lemma EraseFlagged_computes part t flags :
  computes (@EraseFlagged val part (t, flags)) (erase_flagged part t flags) (30 * size part).
Proof. revert t flags. induction part as [[]|]; cbn [erase_flagged]; run. Qed.
#[export] Hint Resolve EraseFlagged_computes : programs.
