(* Read an instance in the text protocol from standard input, and print its optimal radius.
   Nothing is proved about this file. *)

let fail format = Printf.ksprintf failwith format
let word () = Scanf.scanf " %s" Fun.id
let short text = if String.length text <= 40 then text else String.sub text 0 37 ^ "..."

let number what =
  match word () with
  | "" -> fail "the input ends where %s should be" what
  | text when String.for_all (fun c -> '0' <= c && c <= '9') text -> Z.of_string text
  | text -> fail "%s must be a whole number, 0 or more, and not %S" what (short text)

let list length item =
  let rec read left items =
    if Z.sign left = 0 then List.rev items else read (Z.pred left) (item () :: items) in
  read length []

let rec name v : Solver.positive =
  if v = 1 then XH else if v mod 2 = 0 then XO (name (v / 2)) else XI (name (v / 2))

(* Spec.v lists every vertex before its parent, and the edges in the order of their lower ends.
   So search from vertex 1, and put each new vertex in front. *)
let rooted weight edges =
  let n = Array.length weight in
  let neighbours = Array.make (n + 1) [] and seen = Array.make (n + 1) false in
  let link u v length = neighbours.(u) <- (v, length) :: neighbours.(u) in
  List.iter (fun (u, v, length) -> link u v length; link v u length) edges;
  let weights = ref [] and edges = ref [] and waiting = Queue.create () in
  let visit v =
    seen.(v) <- true;
    weights := (name v, weight.(v - 1)) :: !weights;
    Queue.add v waiting in
  visit 1;
  while not (Queue.is_empty waiting) do
    let u = Queue.take waiting in
    neighbours.(u) |> List.iter (fun (v, length) ->
      if not seen.(v) then (visit v; edges := ((name u, name v), length) :: !edges))
  done;
  if List.length !weights < n then fail "the edges do not join all %d vertices into one tree" n;
  (!weights, !edges)

let radius () =
  let n = number "n" in
  let k = number "k" in
  let s = number "s" in
  if Z.sign n = 0 then fail "n must be 1 or more";
  let rational what () = Q.of_bigint (number what) in
  let vertex () =
    let v = number "a vertex" in
    if Z.sign v > 0 && Z.leq v n then Z.to_int v
    else fail "there is no vertex %s: they are 1 to %s" (Z.to_string v) (Z.to_string n) in
  let edge () = let u = vertex () in let v = vertex () in (u, v, rational "a length" ()) in
  let weight = Array.of_list (list n (rational "a weight")) in
  let weights, edges = rooted weight (list (Z.pred n) edge) in
  let existing = list s (fun () -> Solver.At (name (vertex ()))) in
  let rest = word () in
  if rest <> "" then fail "the input goes on after the instance, with %S" (short rest);
  match Solver.answer { weights; edges; existing; allowed = Anywhere } k with
  | Some radius -> radius
  | None -> fail "there is a vertex of positive weight, but no center, new or existing"

let () =
  let stop message = prerr_endline ("Error: " ^ message); exit 2 in
  if Array.length Sys.argv > 1 then
    stop "this program takes no arguments. It reads n k s, the n weights, n - 1 edges as u v length \
          and the s existing centers from standard input, and prints the optimal radius";
  (* Each small collection scans the whole stack, which is deep, so let there be few of them. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20 };
  try print_endline (Q.to_string (radius ())) with
  | Failure message | Sys_error message -> stop message
  | Stack_overflow ->
      stop "the stack ran out, because n or k is too large for it; try ulimit -s unlimited"
