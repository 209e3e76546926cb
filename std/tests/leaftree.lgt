import "std/basics";
import "std/list";
import "std/leaftree";
import "model";

let of_entries (entries : entries) : leaftree<int> = build leaftree_insert leaftree_empty entries;

test "the entries are in order" (entries : entries) =
  leaftree_to_list (of_entries entries) = model_of entries;

test "find gives the last value of a key, and changes nothing" (key : int) (entries : entries) =
  let whole = of_entries entries in
  leaftree_find key whole = (model_find key (model_of entries), whole);

test "range gives the entries between two keys" (low : int) (high : int) (entries : entries) =
  let whole = of_entries entries in
  leaftree_range low high whole = (model_range low high (model_of entries), whole);

let rec least (tree : leaftree_part<int>) : int =
  case tree of
  | {Leaf(key, _, _L, _R, _X)} -> key
  | {nu _M. Node(_, left[_L, _M], _[_M, _R], _X)} -> least {left[_L, _R, _X]};

let rec depth (tree : leaftree_part<int>) : int =
  case tree of
  | {Leaf(_, _, _L, _R, _X)} -> 0
  | {nu _M. Node(_, left[_L, _M], right[_M, _R], _X)} ->
      1 + larger (depth {left[_L, _R, _X]}) (depth {right[_L, _R, _X]});

% Each node has the least key on its right, and no higher a priority than the node above.
let rec is_treap (above : int) (tree : leaftree_part<int>) : bool =
  case tree of
  | {Leaf(_, _, _L, _R, _X)} -> True
  | {nu _M. Node(key, left[_L, _M], right[_M, _R], _X)} ->
      let priority = leaftree_priority' key in
      priority <= above
        && key = least {right[_L, _R, _X]}
        && is_treap priority {left[_L, _R, _X]}
        && is_treap priority {right[_L, _R, _X]};

test "the tree is a treap" (entries : entries) =
  case of_entries entries of
  | Empty -> entries = []
  | {nu _L _R. Leaftree(_L, _R, root[_L, _R], _X)} -> is_treap 2305843009213693951 root;

test "rising keys leave the tree shallow" (count : int) =
  let entries = rising count in
  case of_entries entries of
  | Empty -> entries = []
  | {nu _L _R. Leaftree(_L, _R, root[_L, _R], _X)} -> depth root <= 3 * bits (list_length entries);
