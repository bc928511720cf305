(** How the extracted solver holds its numbers. None of these replacements is proved.

    A natural number becomes an integer of Zarith, by the standard library's table. A rational
    becomes one of Zarith's, which are always in lowest terms. A [positive] stays a linked list of
    bits, so that a step along a position takes constant time, as the model of cost assumes. *)
From Coq Require Import QArith Extraction.
From Coq Require Export ExtrOcamlBasic ExtrOcamlNatBigInt.

Extract Constant Nat.add => "Big_int_Z.add_big_int".
Extract Constant Nat.sub => "Big_int_Z.(fun m n -> max_big_int zero_big_int (sub_big_int m n))".
Extract Constant Nat.ltb => "Big_int_Z.lt_big_int".

(** The two functions build a rational from its numerator and denominator, and take it apart. *)
Extract Inductive Q => "Q.t"
  [ "Big_int_Z.(fun (top, bottom) ->
       let rec big = function
         | XH -> unit_big_int
         | XO p -> mult_int_big_int 2 (big p)
         | XI p -> succ_big_int (mult_int_big_int 2 (big p)) in
       let top = match top with
         | Z0 -> zero_big_int | Zpos p -> big p | Zneg p -> minus_big_int (big p) in
       Q.make top (big bottom))" ]
  "Big_int_Z.(fun use x ->
     let rec bits n =
       if eq_big_int n unit_big_int then XH
       else if sign_big_int (extract_big_int n 0 1) = 0 then XO (bits (shift_right_big_int n 1))
       else XI (bits (shift_right_big_int n 1)) in
     let top = match Q.sign x with
       | 0 -> Z0 | 1 -> Zpos (bits (Q.num x)) | _ -> Zneg (bits (minus_big_int (Q.num x))) in
     use top (bits (Q.den x)))".

Extract Constant Qred => "Fun.id".
Extract Constant Qplus => "Q.add".
Extract Constant Qminus => "Q.sub".
Extract Constant Qmult => "Q.mul".
Extract Constant Qdiv => "(fun x y -> if Q.sign y = 0 then Q.zero else Q.div x y)".
Extract Constant Qle_bool => "Q.leq".
