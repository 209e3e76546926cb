(* Build a search tree of depth n, then look up every key from 0 to 2^n. *)
type tree = Tip | Bin of tree * int * tree

let rec power i = if i = 0 then 1 else 2 * power (i - 1)

let rec build depth low =
  if depth = 0 then Tip
  else
    let key = low + power (depth - 1) in
    Bin (build (depth - 1) low, key, build (depth - 1) key)

let rec count k = function
  | Bin (left, key, right) -> if k < key then count k left else if k = key then 1 else count k right
  | Tip -> 0

let rec every k found tree = if k < 0 then found else every (k - 1) (found + count k tree) tree

let () =
  let n = int_of_string Sys.argv.(1) in
  Printf.printf "%d\n" (every (power n) 0 (build n 0))
