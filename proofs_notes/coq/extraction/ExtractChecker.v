(** The checker as OCaml. Integers become Zarith's, by the standard library's table of
    replacements and by two more, which would otherwise work bit by bit. None is proved. *)
From Coq Require Import ZArith Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From KCenter Require Import Tools Validity Upper Checker.

Extract Constant Pos.eqb => "Big_int_Z.eq_big_int".
Extract Constant Z.gcd => "Big_int_Z.gcd_big_int".

Extraction "checker.ml" check_solution check_cover check_no_cover is_valid check_centers.
