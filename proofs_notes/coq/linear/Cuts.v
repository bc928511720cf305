(** Algorithm 1 and Lemma 3.1 on shapes, delivering the hypothesis of round_keeps_the_radius. *)
From Coq Require Import List QArith Lia Bool.
From KCenter Require Import Spec Lists Round Shape.
Import ListNotations.
Local Open Scope nat_scope.

(** The demands not yet cut off, and the positions of the candidates' roots, in order. *)
Definition own_demands (m : mark) := match m with Demand _ => 1 | _ => 0 end.
Definition maybe_cut m g (cs : list vertex) := if m <=? g then (0, cs ++ [xH]) else (g, cs).
Fixpoint cuts m t : nat * list vertex :=
  match t with
  | Tip x => maybe_cut m (own_demands x) []
  | Fork _ a _ b => let (ga, ca) := cuts m a in let (gb, cb) := cuts m b in
      maybe_cut m (ga + gb) (map xO ca ++ map xI cb) end.
Fixpoint demands t := match t with Tip x => own_demands x | Fork _ a _ b => demands a + demands b end.

Fixpoint under_ (c v : vertex) : bool :=
  match c, v with xH, _ => true | xO c, xO v => under_ c v | xI c, xI v => under_ c v | _, _ => false end.
Definition candidate_at (all : list vertex) (c : vertex) : candidate :=
  {| closure := under_ c; exit := c; sample := c;
     own := fun v => under_ c v && negb (existsb (fun d => under_ d v && negb (under_ d c)) all) |}.

Lemma under_refl c : under_ c c = true. Proof. now induction c. Qed.
Lemma under_trans c : forall d v, under_ c d = true -> under_ d v = true -> under_ c v = true.
Proof. induction c; intros [] []; simpl; eauto; easy. Qed.
Lemma under_total c : forall d v, under_ c v = true -> under_ d v = true -> under_ c d = true \/ under_ d c = true.
Proof. induction c; intros [] []; simpl; eauto; easy. Qed.
Lemma link_gate t : forall c u v m, In (u, v, m) (links t) -> under_ c u <> under_ c v -> v = c.
Proof.
  induction t as [|la a IHa lb b IHb]; [easy|]. intros c u v m.
  intros [(x & y & -> & -> & ?)|[[= <- <- <-]|[(x & y & -> & -> & ?)|[= <- <- <-]]]]%in_links;
    destruct c as [c|c|]; simpl; try congruence; try (intros; f_equal; eauto; fail); now destruct c.
Qed.
Lemma pairwise_map {A B} (f : A -> B) (R : B -> B -> Prop) l : pairwise (fun a b => R (f a) (f b)) l -> pairwise R (map f l).
Proof. induction l; simpl; auto. intros [H ?]. split; auto. intros b (x & <- & ?)%in_map_iff. auto. Qed.
Lemma cuts_ordered m t : pairwise (fun c d => under_ c d = false) (snd (cuts m t)).
Proof.
  induction t as [x|la a IHa lb b IHb]; simpl; unfold maybe_cut; [now destruct (_ <=? _)|].
  destruct (cuts m a) as [ga ca], (cuts m b) as [gb cb]. simpl in *.
  assert (P : pairwise (fun c d => under_ c d = false) (map xO ca ++ map xI cb)).
  { apply pairwise_app. repeat split; try now apply pairwise_map. now intros ? ? (? & <- & _)%in_map_iff (? & <- & _)%in_map_iff. }
  destruct (_ <=? _); auto. apply pairwise_app. repeat split; try easy.
  now intros ? ? [(? & <- & _)%in_map_iff|(? & <- & _)%in_map_iff]%in_app_or [<-|[]].
Qed.
Theorem lemma_3_1_lie m t : let cs := snd (cuts m t) in candidate_sequence (inst t) (map (candidate_at cs) cs).
Proof.
  intros cs. split.
  - intros C (c & <- & _)%in_map_iff. repeat split; simpl; [|apply under_refl|now intros v [? _]%andb_prop].
    intros u v len [H|H] N; [right|left]; apply (link_gate t c _ _ _ H); auto.
  - apply pairwise_map. generalize (cuts_ordered m t). apply pairwise_weaken. intros c d Hc _ N. repeat split; simpl; auto.
    + intros v Hv. simpl in *. apply eq_true_iff_eq. split; [|eauto using under_trans].
      intros Hd. destruct (under_total c d v); congruence.
    + intros v [_ E%negb_true_iff]%andb_prop. destruct (under_ c v) eqn:U; auto.
      rewrite <- E. symmetry. apply existsb_exists. exists c. now rewrite U, N.
Qed.
Lemma cuts_count m t : 1 <= m -> let (g, cs) := cuts m t in
  g < m /\ g + m * length cs <= demands t <= g + (2 * m - 1) * length cs.
Proof.
  intros Hm. induction t as [x|la a IHa lb b IHb]; cbn [cuts demands]; unfold maybe_cut.
  - assert (own_demands x <= 1) by (destruct x; simpl; lia). destruct (Nat.leb_spec m (own_demands x)); cbn [length app]; lia.
  - destruct (cuts m a) as [ga ca], (cuts m b) as [gb cb].
    destruct (Nat.leb_spec m (ga + gb)); rewrite ?app_length, !map_length; cbn [length]; unfold vertex in *; lia.
Qed.
Theorem lemma_3_1_number k t : 1 <= k -> 2 * k <= demands t -> k <= length (snd (cuts (demands t / (2 * k)) t)).
Proof.
  intros Hk Hn. set (m := demands t / (2 * k)). assert (1 <= m) by (apply Nat.div_le_lower_bound; lia).
  pose proof (Nat.mul_div_le (demands t) (2 * k) ltac:(lia)) as L. fold m in L.
  generalize (cuts_count m t H). destruct (cuts m t) as [g cs]. cbn [snd]. clearbody m. nia.
Qed.
