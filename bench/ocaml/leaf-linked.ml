(* A search tree whose leaves are chained: insert n keys, delete every other one, look each up. *)
type tree =
  | Nothing
  | Leaf of { key : int; mutable previous : tree; mutable next : tree }
  | Node of { key : int; mutable left : tree; mutable right : tree }

let key_of i = (i * 2654435761) land 0xffffffff

let chain before after =
  (match before with Leaf leaf -> leaf.next <- after | Nothing | Node _ -> ());
  match after with Leaf leaf -> leaf.previous <- before | Nothing | Node _ -> ()

(* Puts [tree] on the side of [parent] where [key] belongs. *)
let attach root parent key tree =
  match parent with
  | Node node -> if key < node.key then node.left <- tree else node.right <- tree
  | Nothing | Leaf _ -> root := tree

let rec insert root key parent tree =
  match tree with
  | Node node -> insert root key tree (if key < node.key then node.left else node.right)
  | Leaf old when key < old.key ->
      let leaf = Leaf { key; previous = Nothing; next = tree } in
      chain old.previous leaf;
      old.previous <- leaf;
      attach root parent key (Node { key = old.key; left = leaf; right = tree })
  | Leaf old when key > old.key ->
      let leaf = Leaf { key; previous = tree; next = Nothing } in
      chain leaf old.next;
      old.next <- leaf;
      attach root parent key (Node { key; left = tree; right = leaf })
  | Nothing | Leaf _ -> ()

let rec member key = function
  | Node node -> member key (if key < node.key then node.left else node.right)
  | Leaf leaf -> leaf.key = key
  | Nothing -> false

(* The last leaf of a tree stays. *)
let rec delete root key parent tree =
  match tree with
  | Node node -> (
      match if key < node.key then node.left else node.right with
      | Leaf leaf when leaf.key = key ->
          chain leaf.previous leaf.next;
          attach root parent key (if key < node.key then node.right else node.left)
      | child -> delete root key tree child)
  | Nothing | Leaf _ -> ()

let () =
  let n = int_of_string Sys.argv.(1) in
  let root = ref (Leaf { key = 0; previous = Nothing; next = Nothing }) in
  for i = 1 to n do
    insert root (key_of i) Nothing !root
  done;
  for half = 1 to (n + 1) / 2 do
    delete root (key_of ((2 * half) - 1)) Nothing !root
  done;
  let sum = ref 0 in
  for i = 1 to n do
    if member (key_of i) !root then sum := !sum + i
  done;
  Printf.printf "%d\n" !sum
