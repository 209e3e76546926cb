(* Insert the keys 1 to n into a treap whose nodes point at their parents, then add up the depths. *)
type node = { key : int; mutable left : node; mutable right : node; mutable parent : node }

(* Stands for a missing child or parent. *)
let rec nil = { key = 0; left = nil; right = nil; parent = nil }
let rank key = (key * 2654435761) land 0xffffffff

(* Lifts a node above its parent. *)
let rotate root node =
  let parent = node.parent in
  let above = parent.parent in
  let inner = if parent.left == node then node.right else node.left in
  if parent.left == node then (
    parent.left <- inner;
    node.right <- parent)
  else (
    parent.right <- inner;
    node.left <- parent);
  if inner != nil then inner.parent <- parent;
  parent.parent <- node;
  node.parent <- above;
  if above == nil then root := node
  else if above.left == parent then above.left <- node
  else above.right <- node

let rec parent_for key parent node =
  if node == nil then parent else parent_for key node (if key < node.key then node.left else node.right)

let insert root key =
  let parent = parent_for key nil !root in
  let node = { key; left = nil; right = nil; parent } in
  if parent == nil then root := node
  else if key < parent.key then parent.left <- node
  else parent.right <- node;
  while node.parent != nil && rank key > rank node.parent.key do
    rotate root node
  done

let rec depths depth node =
  if node == nil then 0 else depth + depths (depth + 1) node.left + depths (depth + 1) node.right

let () =
  let root = ref nil in
  for key = 1 to int_of_string Sys.argv.(1) do
    insert root key
  done;
  Printf.printf "%d\n" (depths 1 !root)
