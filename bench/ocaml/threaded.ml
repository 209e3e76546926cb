(* Insert every other one of n keys into a threaded search tree, then look each of the n up.
   A side with no child is a thread: it points at the node before, or after, in order. *)
type node = {
  key : int;
  mutable left : node;
  mutable right : node;
  mutable has_left : bool;
  mutable has_right : bool;
}

(* The empty tree, and the end of the first thread and of the last. *)
let rec nil = { key = 0; left = nil; right = nil; has_left = false; has_right = false }
let key_of i = (i * 2654435761) land 0xffffffff
let childless key left right = { key; left; right; has_left = false; has_right = false }

(* The node with the key, or else the one under which it belongs. *)
let rec nearest key node =
  if key < node.key && node.has_left then nearest key node.left
  else if key > node.key && node.has_right then nearest key node.right
  else node

let insert root key =
  if !root == nil then root := childless key nil nil
  else
    let parent = nearest key !root in
    if key < parent.key then (
      parent.left <- childless key parent.left parent;
      parent.has_left <- true)
    else if key > parent.key then (
      parent.right <- childless key parent parent.right;
      parent.has_right <- true)

let member key root = root != nil && (nearest key root).key = key

let () =
  let n = int_of_string Sys.argv.(1) in
  let root = ref nil in
  for half = 1 to (n + 1) / 2 do
    insert root (key_of ((2 * half) - 1))
  done;
  let sum = ref 0 in
  for i = 1 to n do
    if member (key_of i) !root then sum := !sum + i
  done;
  Printf.printf "%d\n" !sum
