(** Facts about lists and numbers that the standard library lacks. Nothing here is about centers. *)

From Coq Require Import List QArith Lqa Lia Bool Permutation.
Import ListNotations.

(** * Numbers *)

Lemma Qleb_spec x y : reflect (x <= y) (Qle_bool x y).
Proof. apply iff_reflect. symmetry. apply Qle_bool_iff. Qed.

(** * Relations between all pairs *)

(** [R a b] holds whenever [a] stands before [b] in the list. *)
Fixpoint pairwise {A} (R : A -> A -> Prop) (xs : list A) : Prop :=
  match xs with
  | [] => True
  | a :: rest => (forall b, In b rest -> R a b) /\ pairwise R rest
  end.

Section Lists.
Context {A : Type}.
Implicit Types (R : A -> A -> Prop) (xs ys : list A).

Lemma pairwise_app R xs ys :
  pairwise R (xs ++ ys) <->
  pairwise R xs /\ pairwise R ys /\ forall a b, In a xs -> In b ys -> R a b.
Proof.
  induction xs as [|x xs IH]; simpl; [tauto|].
  rewrite IH. setoid_rewrite in_app_iff. intuition (subst; auto).
Qed.

Lemma pairwise_weaken R R' xs :
  (forall a b, In a xs -> In b xs -> R a b -> R' a b) -> pairwise R xs -> pairwise R' xs.
Proof. induction xs; simpl; intuition auto. Qed.

Lemma pairwise_filter R f xs : pairwise R xs -> pairwise R (filter f xs).
Proof.
  induction xs as [|x xs IH]; simpl; [auto|]. intros [Hx Hxs].
  destruct (f x); simpl; [split|]; auto. intros b [Hb _]%filter_In. auto.
Qed.

Lemma pairwise_permutation R xs ys :
  (forall a b, R a b -> R b a) -> Permutation xs ys -> pairwise R xs -> pairwise R ys.
Proof.
  intros Hsym Hperm. induction Hperm as [|x xs ys Hperm IH| |]; simpl; auto.
  - intros [Hx Hxs]. split; [|auto]. intros b. rewrite <- Hperm. apply Hx.
  - intuition (subst; auto).
Qed.

Lemma pairwise_In R xs a b : pairwise R xs -> In a xs -> In b xs -> a = b \/ R a b \/ R b a.
Proof. induction xs; simpl; intuition (subst; auto). Qed.

Lemma pairwise_NoDup R xs : (forall a, In a xs -> ~ R a a) -> pairwise R xs -> NoDup xs.
Proof.
  induction xs as [|x xs IH]; simpl; intros Hirrefl Hpairs; constructor; [|intuition eauto].
  intros Hx. apply (Hirrefl x); [auto|now apply Hpairs].
Qed.

Lemma NoDup_pairwise R xs :
  NoDup xs -> (forall a b, In a xs -> In b xs -> a <> b -> R a b) -> pairwise R xs.
Proof.
  induction 1 as [|x xs Hnew _ IH]; simpl; [auto|]. intros HR. split; [|auto].
  intros b Hb. apply HR; auto. congruence.
Qed.

(** The pigeonhole principle: if each member of [xs] owns some member of [ys], and no two own
    the same one, then [ys] is at least as long. *)
Lemma pigeonhole {B} (owns : A -> B -> Prop) xs : forall ys : list B,
  (forall a, In a xs -> exists y, In y ys /\ owns a y) ->
  pairwise (fun a b => forall y, In y ys -> owns a y -> owns b y -> False) xs ->
  (length xs <= length ys)%nat.
Proof.
  induction xs as [|x xs IH]; simpl; [lia|]. intros ys Howns [Hx Hxs].
  destruct (Howns x) as (y & Hy & Hxy); [auto|].
  destruct (Add_inv y ys Hy) as [others Hadd]. pose proof (Add_in Hadd) as Hin.
  rewrite (Add_length Hadd). apply le_n_S, IH.
  - intros a Ha. destruct (Howns a) as (z & [<-|Hz]%Hin & Haz); [auto| |eauto].
    destruct (Hx a Ha y); assumption.
  - revert Hxs. apply pairwise_weaken. intros a b _ _ Hab z Hz. apply Hab, Hin. now right.
Qed.

(** * Counting *)

Definition count (f : A -> bool) xs : nat := length (filter f xs).

Lemma count_cons f x xs : count f (x :: xs) = (Nat.b2n (f x) + count f xs)%nat.
Proof. unfold count. simpl. now destruct (f x). Qed.

Lemma filter_split (f g h : A -> bool) xs :
  (forall a, In a xs -> Nat.b2n (f a) = Nat.b2n (g a) + Nat.b2n (h a))%nat ->
  Permutation (filter f xs) (filter g xs ++ filter h xs).
Proof.
  induction xs as [|x xs IH]; simpl; [auto|]. intros Hsplit.
  specialize (IH ltac:(auto)). specialize (Hsplit x ltac:(auto)).
  destruct (f x), (g x), (h x); try easy; simpl; auto using Permutation_cons_app.
Qed.

Lemma count_split f g h xs :
  (forall a, In a xs -> Nat.b2n (f a) = Nat.b2n (g a) + Nat.b2n (h a))%nat ->
  (count f xs = count g xs + count h xs)%nat.
Proof. intros Hsplit%filter_split%Permutation_length. now rewrite app_length in Hsplit. Qed.

Lemma count_complement f xs : (length xs = count f xs + count (fun a => negb (f a)) xs)%nat.
Proof.
  induction xs as [|x xs IH]; [reflexivity|]. rewrite !count_cons. destruct (f x); simpl; lia.
Qed.

Lemma count_le f g xs :
  (forall a, In a xs -> f a = true -> g a = true) -> (count f xs <= count g xs)%nat.
Proof.
  induction xs as [|x xs IH]; [reflexivity|]. intros Himplies. rewrite !count_cons.
  apply Nat.add_le_mono; [|auto with datatypes].
  destruct (f x) eqn:Hx; [rewrite Himplies; auto with datatypes|simpl; lia].
Qed.

Lemma count_ext f g xs : (forall a, In a xs -> f a = g a) -> count f xs = count g xs.
Proof. intros Hsame. unfold count. now rewrite (filter_ext_in f g). Qed.

Lemma count_app f xs ys : count f (xs ++ ys) = (count f xs + count f ys)%nat.
Proof. unfold count. now rewrite filter_app, app_length. Qed.

Lemma count_positive f xs : (0 < count f xs)%nat <-> exists a, In a xs /\ f a = true.
Proof.
  setoid_rewrite <- filter_In. unfold count. destruct (filter f xs) as [|a rest]; simpl.
  - split; [lia|now intros []].
  - split; [eauto|lia].
Qed.

Lemma filter_all (f : A -> bool) xs : (forall a, In a xs -> f a = true) -> filter f xs = xs.
Proof.
  induction xs as [|x xs IH]; simpl; [reflexivity|]. intros Hall. rewrite Hall, IH; auto.
Qed.

Lemma count_all f xs : (forall a, In a xs -> f a = true) -> count f xs = length xs.
Proof. intros Hall. unfold count. now rewrite filter_all. Qed.

Lemma filter_filter (f g : A -> bool) xs :
  filter f (filter g xs) = filter (fun a => g a && f a) xs.
Proof. induction xs as [|x xs IH]; simpl; [reflexivity|]. destruct (g x); simpl; now rewrite IH. Qed.

Lemma count_filter f g xs : count f (filter g xs) = count (fun a => g a && f a) xs.
Proof. unfold count. now rewrite filter_filter. Qed.

(** * Choosing *)

Lemma choose_some xs : NoDup xs ->
  forall n, (n <= length xs)%nat -> exists ys, NoDup ys /\ incl ys xs /\ length ys = n.
Proof.
  intros Hxs n Hn. induction xs as [|x xs IH]; [exists []; now inversion Hn|].
  destruct (Nat.eq_dec n (length (x :: xs))) as [->|]; [exists (x :: xs); auto using incl_refl|].
  destruct IH as (ys & Hys & Hincl & Hlength); [now inversion Hxs|simpl in *; lia|].
  exists ys. auto using incl_tl.
Qed.

(** A list that is not empty can be ordered so that a largest member comes first. *)
Lemma largest_first (f : A -> Q) xs :
  xs <> [] -> exists u rest, Permutation xs (u :: rest) /\ forall a, In a xs -> f a <= f u.
Proof.
  induction xs as [|x xs IH]; [easy|]. intros _. destruct xs as [|y xs].
  - exists x, []. split; [reflexivity|]. intros a [<-|[]]. lra.
  - destruct IH as (u & rest & Hperm & Hmax); [easy|].
    destruct (Qlt_le_dec (f u) (f x)).
    + exists x, (y :: xs). split; [reflexivity|]. intros a [<-|Ha%Hmax]; lra.
    + exists u, (x :: rest). split; [rewrite Hperm; constructor|]. intros a [<-|Ha]; auto.
Qed.

Lemma largest (f : A -> Q) xs x : In x xs -> exists u, In u xs /\ forall a, In a xs -> f a <= f u.
Proof.
  intros Hx. destruct (largest_first f xs) as (u & rest & Hperm & Hmax); [now destruct xs|].
  exists u. split; [rewrite Hperm; now left|assumption].
Qed.

(** Search through a list: some member has [P], or all have [P']. *)
Lemma some_or_all (P P' : A -> Prop) xs :
  (forall a, In a xs -> P a \/ P' a) -> (exists a, In a xs /\ P a) \/ forall a, In a xs -> P' a.
Proof.
  induction xs as [|x xs IH]; simpl; [now right|]. intros Hcases.
  destruct (Hcases x) as [Hx|Hx]; [auto|eauto|].
  destruct IH as [(a & Ha & HP)|Hall]; [auto|eauto|]. right. intros a [<-|Ha]; auto.
Qed.

(** Among the members that have a decidable property, if any, one is least. *)
Lemma least_such (f : A -> Q) (P : A -> Prop) xs :
  (forall a, P a \/ ~ P a) ->
  (forall a, In a xs -> ~ P a) \/ exists u, P u /\ forall a, In a xs -> P a -> f u <= f a.
Proof.
  intros Hdec. induction xs as [|x xs [Hnone|(u & Hu & Hmin)]]; [now left| |].
  - destruct (Hdec x) as [Hx|Hx]; [right; exists x|left; intros a [<-|Ha]; auto].
    split; [assumption|]. intros a [<-|Ha%Hnone] HP; [lra|contradiction].
  - right. destruct (Hdec x) as [Hx|Hx]; [destruct (Qlt_le_dec (f x) (f u))|].
    + exists x. split; [assumption|]. intros a [<-|Ha] HP; [|apply Hmin in Ha; auto]; lra.
    + exists u. split; [assumption|]. intros a [<-|Ha] HP; auto.
    + exists u. split; [assumption|]. intros a [<-|Ha] HP; [contradiction|auto].
Qed.

(** Finitely many choices can be gathered in a list. *)
Lemma gather {B} (good : B -> Prop) (suits : A -> B -> Prop) xs :
  (forall a, In a xs -> exists y, good y /\ suits a y) ->
  exists ys : list B, Forall good ys /\ forall a, In a xs -> exists y, In y ys /\ suits a y.
Proof.
  induction xs as [|x xs IH]; intros Hchoice; [now exists []|].
  destruct (Hchoice x) as (y & Hgood & Hy); [now left|].
  destruct IH as (ys & Hall & Hys); [auto with datatypes|].
  exists (y :: ys). split; [now constructor|].
  intros a [<-|(z & Hz & Hsuits)%Hys]; [exists y|exists z]; simpl; auto.
Qed.

End Lists.

(** * Images of lists *)

Section Images.
Context {A B : Type}.
Implicit Types (f : A -> B) (xs : list A).

Lemma pairwise_map f (R : B -> B -> Prop) xs :
  pairwise R (map f xs) <-> pairwise (fun a b => R (f a) (f b)) xs.
Proof.
  induction xs as [|x xs IH]; simpl; [reflexivity|].
  now rewrite IH, <- !Forall_forall, Forall_map.
Qed.

Lemma filter_map f g xs : filter g (map f xs) = map f (filter (fun a => g (f a)) xs).
Proof. induction xs as [|x xs IH]; simpl; [reflexivity|]. destruct (g (f x)); now rewrite IH. Qed.

Lemma count_map f g xs : count g (map f xs) = count (fun a => g (f a)) xs.
Proof. unfold count. now rewrite filter_map, map_length. Qed.

Lemma combine_map {C} f (g : A -> C) xs :
  combine (map f xs) (map g xs) = map (fun a => (f a, g a)) xs.
Proof. induction xs; simpl; congruence. Qed.

(** Any list is the image of a list of distinct keys that is as long. *)
Lemma tabulate (same : forall a b : A, {a = b} + {a <> b}) (default : B) xs : NoDup xs ->
  forall ys, length ys = length xs -> exists f, ys = map f xs.
Proof.
  induction 1 as [|x xs Hnew _ IH]; intros [|y ys] Hlength; try easy.
  - now exists (fun _ => default).
  - destruct (IH ys) as [f ->]; [auto|]. exists (fun a => if same a x then y else f a).
    simpl. f_equal; [now destruct (same x x)|].
    apply map_ext_in. intros a Ha. destruct (same a x); congruence.
Qed.

End Images.
