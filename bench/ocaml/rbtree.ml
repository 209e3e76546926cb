(* Insert n scattered keys into a red-black tree, then add up each key and its depth. *)
type tree = Tip | Red of tree * int * tree | Black of tree * int * tree

let balance_left l k r =
  match l with
  | Red (Red (a, x, b), y, c) | Red (a, x, Red (b, y, c)) ->
      Red (Black (a, x, b), y, Black (c, k, r))
  | _ -> Black (l, k, r)

let balance_right l k r =
  match r with
  | Red (Red (b, y, c), z, d) | Red (b, y, Red (c, z, d)) ->
      Red (Black (l, k, b), y, Black (c, z, d))
  | _ -> Black (l, k, r)

let rec add key tree =
  match tree with
  | Black (l, k, r) ->
      if key < k then balance_left (add key l) k r
      else if key > k then balance_right l k (add key r)
      else tree
  | Red (l, k, r) ->
      if key < k then Red (add key l, k, r) else if key > k then Red (l, k, add key r) else tree
  | Tip -> Red (Tip, key, Tip)

let insert key tree = match add key tree with Red (l, k, r) -> Black (l, k, r) | grown -> grown

let rec fill i key tree =
  if i = 0 then tree else fill (i - 1) (key * 48271 mod 2147483647) (insert key tree)

let rec total depth = function
  | Black (l, k, r) | Red (l, k, r) -> total (depth + 1) l + k + depth + total (depth + 1) r
  | Tip -> 0

let () = Printf.printf "%d\n" (total 0 (fill (int_of_string Sys.argv.(1)) 1 Tip))
