(* Read questions from standard input, and print the extracted checker's verdict on each.
   Nothing is proved about this file. A question is these words, between any white space:

     solution 1 11/5         the kind (solution, cover or no-cover), k and the radius
     3  3 1/2  2 0  1 2      each vertex, a number from 1, with its weight
     2  2 3 4  1 2 3/2       each edge: parent, child, length
     0                       the existing centers
     anywhere                or: vertices, or: listed and a list of vertices
     1  on 1 2 3/2 11/10     the new centers, each as: at V, or: on U V LENGTH OFFSET
     2  1 3                  the witness

   Every list starts with its length. Children come before their parents, and the edges in the
   order of their children. A cover's k is its number of centers. The kind no-cover ignores k and
   the centers, and its witness is the one vertex that no site serves.

   The verdict is valid, or invalid and the part at fault: instance, centers or witness. What
   cannot be read ends the program with status 2. *)
open Checker

let word () = Scanf.scanf " %s" Fun.id
let expected what found = failwith (Printf.sprintf "expected %s, not %S" what found)

(* Coq's positive and N are both Zarith's integers here, so their ranges must be kept by hand. *)
let integer ?least text =
  match Big_int_Z.big_int_of_string text, least with
  | n, Some least when Big_int_Z.(lt_big_int n (big_int_of_int least)) ->
      expected (Printf.sprintf "%d or more" least) text
  | n, _ when text <> "" -> n
  | _ | exception Invalid_argument _ -> expected "a number" text

let vertex () = integer ~least:1 (word ())

let rational () =
  match String.split_on_char '/' (word ()) with
  | [ top ] -> { qnum = integer top; qden = Big_int_Z.unit_big_int }
  | [ top; bottom ] -> { qnum = integer top; qden = integer ~least:1 bottom }
  | parts -> expected "a number" (String.concat "/" parts)

let list item =
  let rec read left items =
    if left = 0 then Stdlib.List.rev items else read (left - 1) (item () :: items) in
  let text = word () in
  match int_of_string_opt text with
  | Some size when size >= 0 -> read size []
  | _ -> expected "the length of a list" text

let weight () = let v = vertex () in (v, rational ())
let edge () = let u = vertex () in let v = vertex () in ((u, v), rational ())

let point () =
  match word () with
  | "at" -> At (vertex ())
  | "on" -> let (u, v), len = edge () in On (u, v, len, rational ())
  | other -> expected "at or on" other

let instance () =
  let weights = list weight in
  let edges = list edge in
  let existing = list point in
  match word () with
  | "anywhere" -> { weights; edges; existing; allowed = Anywhere }
  | "vertices" -> { weights; edges; existing; allowed = Vertices }
  | "listed" -> { weights; edges; existing; allowed = Listed (list vertex) }
  | other -> expected "anywhere, vertices or listed" other

(* Only the first test can accept. The others say which part is at fault. *)
let verdict kind =
  let k = integer ~least:0 (word ()) in
  let radius = rational () in
  let g = instance () in
  let centers = list point in
  let witness = list vertex in
  let holds =
    match kind, witness with
    | `Solution, _ -> check_solution g k radius centers witness
    | `Cover, _ -> check_cover g k radius centers witness
    | `No_cover, [ v ] -> check_no_cover g radius v
    | `No_cover, _ -> false
  in
  if holds then "valid"
  else
    let index = index_of g in
    if not (is_valid g index) then "invalid instance"
    else if kind <> `No_cover && not (check_centers g index k radius centers) then "invalid centers"
    else "invalid witness"

let rec answer () =
  let reply kind = print_endline (verdict kind); answer () in
  match word () with
  | "" -> ()
  | "solution" -> reply `Solution
  | "cover" -> reply `Cover
  | "no-cover" -> reply `No_cover
  | other -> expected "solution, cover or no-cover" other

let () = try answer () with Failure message -> prerr_endline message; exit 2
