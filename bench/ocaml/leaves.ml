(* Build a leaf-linked tree of depth n, then walk its leaves, adding them up and raising each by
   one. *)
type tree =
  | Nothing
  | Leaf of { mutable value : int; next : tree }
  | Node of tree * tree

(* Returns the root and the first leaf of a tree whose last leaf leads to [next]. *)
let rec build depth next =
  if depth = 0 then
    let leaf = Leaf { value = 1; next } in
    (leaf, leaf)
  else
    let right, middle = build (depth - 1) next in
    let left, first = build (depth - 1) middle in
    (Node (left, right), first)

let rec walk sum = function
  | Leaf leaf ->
      let value = leaf.value in
      leaf.value <- value + 1;
      walk (sum + value) leaf.next
  | Nothing | Node _ -> sum

let () =
  let root, first = build (int_of_string Sys.argv.(1)) Nothing in
  Printf.printf "%d\n" (walk 0 first);
  ignore (Sys.opaque_identity root)
