(** The paper's main theorem: the weighted k-center problem on a tree is solved in linear time.

    To know what is claimed, read the statements below, the problem in Spec.v, the shapes in Shape.v,
    and the model of cost in Language.v. The text of [program] and of [shape_of] does not
    have to be read, since the theorems say what they do. Steps are counted from the shape on:
    the work of [shape_of], which sorts and looks up names, is not counted.

    The value rests on Correct.v, which is about the algorithm as a function of Coq (Algorithm.v).
    The folder program/ writes that function in the language, and bounds the cost of each part:

      Syntax, Rules, Tactics   how a program is written, and how it is reasoned about
      ListPrograms             lists, and division with remainder
      ShapePrograms            Algorithm 1, the centroid, subproblems and pruning
      TestPrograms             the surgery, the feasibility test, and the case of few demands
      SurveyProgram            the weights, distances and caps of the demands
      MedianProgram            the median of medians
      PairingProgram           the pairs of Algorithm 3
      RoundProgram             Algorithms 2 and 3, and Lemma 5.2
      SolveProgram             Algorithm 4, and Theorem 5.3
      Runs                     the program at work on the path of erratum 1 *)

From Coq Require Import List QArith.
From KCenter Require Export Spec Shape Language.
From KCenter Require Base ShapeOf Correct SolveProgram.

(** The whole algorithm. Its arguments are a shape and the number of new centers. It is one text for
    all inputs, because it is given them as variables of a type that it knows nothing about. *)
Definition program : forall var, var Tree -> var Nat -> term var Num := @SolveProgram.Radius.

(** The binary form of an instance. *)
Definition shape_of : instance -> shape := ShapeOf.shape_of.

(** Any instance is a shape of linear size, with the same optimum. *)
Theorem every_tree : forall G, valid G -> allowed G = Anywhere ->
  let t := shape_of G in
  sound t /\ centers t = length (existing G) /\
  (size t <= 2 * (length (vertices G) + length (existing G)))%nat /\
  forall p r, optimal (inst t) p r <-> optimal G p r.
Proof. exact ShapeOf.shape_of_spec. Qed.

(** The paper's theorem: with p new centers and k centers in all, the program returns the optimal
    radius, and takes 2^O(k log k) steps for each vertex. The proof takes a = 100. It rests
    on the closer bound of 20k (10000k)^(2p + 2) steps a vertex, in [Radius_computes]. *)
Theorem main_theorem : exists a, forall t p, sound t ->
  let k := (p + centers t)%nat in (0 < k)%nat ->
  optimal (inst t) p (eval (program val t p)) /\
  (cost (program val t p) <= (a * k) ^ (a * S p) * size t)%nat.
Proof.
  exists 100%nat. intros t p Hsound k Hk. split; [|exact (SolveProgram.Radius_is_linear t p Hk)].
  unfold program. destruct (SolveProgram.Radius_computes t p Hk) as [-> _].
  eapply Base.optimal_eq; [symmetry; apply Qred_correct|]. now apply Correct.solve_correct.
Qed.

(** So the program solves the problem of Spec.v. With no center at all there may be no optimum. *)
Theorem solve_optimal : forall G p, valid G -> allowed G = Anywhere ->
  (0 < p + length (existing G))%nat -> optimal G p (eval (program val (shape_of G) p)).
Proof.
  intros G p Hvalid Hanywhere Hsome.
  destruct (every_tree G Hvalid Hanywhere) as (Hsound & Hcenters & _ & Hsame).
  destruct main_theorem as [a Hmain]. apply Hsame, Hmain; [assumption|now rewrite Hcenters].
Qed.
