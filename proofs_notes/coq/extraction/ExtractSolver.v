(** The solver as OCaml: the interpreter of Language.v, and the program of [main_theorem]. *)
From Coq Require Import Extraction.
From KCenter Require Import Numbers Answer.

Extraction "solver.ml" answer.
