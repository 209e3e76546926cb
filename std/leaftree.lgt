% Leaf-linked search trees, from integers to values: the entries are in the leaves, and a chain
% through the leaves serves range scans. Rotations keep the tree a treap under a hash of the keys,
% so its depth is logarithmic unless the keys are chosen against that hash.
%
% The costs are for a tree with one owner. A search moves through the graph, so it hands the tree
% back with its answer; a tree that stays in use is copied first.
import "std/basics";
import "std/list";

type leaftree<'v>(_X) = Empty | {nu _L _R. Leaftree(_L, _R, leaftree_part<'v>(_L, _R), _X)};

% The chain runs from _L to _R. The key of a node is the least of its right subtree.
type leaftree_part<'v>(_L, _R, _X) =
  | {Leaf(int, 'v, _L, _R, _X)}
  | {nu _M. Node(int, leaftree_part<'v>(_L, _M), leaftree_part<'v>(_M, _R), _X)};

% A tree that is cut at one edge, between _Up and _Down: a cursor.
type leaftree_at<'v>(_Up, _Down, _L, _R, _X) =
  | {_X >< _Up, leaftree_part<'v>(_L, _R, _Down)}
  | {nu _M. Node(int, leaftree_at<'v>(_Up, _Down, _L, _M), leaftree_part<'v>(_M, _R), _X)}
  | {nu _M. Node(int, leaftree_part<'v>(_L, _M), leaftree_at<'v>(_Up, _Down, _M, _R), _X)};

% The same, with a leaf under the cursor.
type leaftree_at_leaf<'v>(_Up, _Down, _L, _R, _X) =
  | {_X >< _Up, Leaf(int, 'v, _L, _R, _Down)}
  | {nu _M. Node(int, leaftree_at_leaf<'v>(_Up, _Down, _L, _M), leaftree_part<'v>(_M, _R), _X)}
  | {nu _M. Node(int, leaftree_part<'v>(_L, _M), leaftree_at_leaf<'v>(_Up, _Down, _M, _R), _X)};

% A tree whose chain is cut, between _Past and _Ahead.
type leaftree_along<'v>(_Past, _Ahead, _L, _R, _X) =
  | {_L >< _Past, Leaf(int, 'v, _Ahead, _R, _X)}
  | {Leaf(int, 'v, _L, _Past, _X), _Ahead >< _R}
  | {nu _M. Node(int, leaftree_along<'v>(_Past, _Ahead, _L, _M), leaftree_part<'v>(_M, _R), _X)}
  | {nu _M. Node(int, leaftree_part<'v>(_L, _M), leaftree_along<'v>(_Past, _Ahead, _M, _R), _X)};

% O(1).
let leaftree_empty : leaftree<'v> = Empty;

let leaftree_close' (tree : leaftree_at<'v>) : leaftree<'v> =
  {nu _U _D _L _R. Leaftree(_L, _R, tree[_U, _D, _L, _R], _X), _U >< _D};

% Moves the cursor down to the leaf where the key is, or would be.
let rec leaftree_seek' (key : int) (tree : leaftree_at<'v>) : leaftree_at_leaf<'v> =
  case tree of
  | {nu _A _B. Node(k, _A, _B, _Down), rest[_A, _B, _Up, _L, _R, _X]} ->
      leaftree_seek' key
        (if key < k then {nu _B _U. Node(k, _Up, _B, _U), rest[_Down, _B, _U, _L, _R, _X]}
         else {nu _A _U. Node(k, _A, _Up, _U), rest[_A, _Down, _U, _L, _R, _X]})
  | {at_leaf[_Up, _Down, _L, _R, _X]} -> at_leaf;

% Squaring twice scatters keys that follow a pattern. No product needs more than 61 bits.
let leaftree_priority' (key : int) : int =
  let prime = 1073741789 in
  let a = (key mod prime * 40503 + key / prime mod prime + 7) mod prime in
  let b = (a * a + 12345) mod prime in
  (b * b + a) mod prime;

% Rotates the node under the cursor upwards, past each parent of a lower priority.
let rec leaftree_lift' (priority : int) (tree : leaftree_at<'v>) : leaftree_at<'v> =
  case tree of
  | {nu _A _B _C _U. Node(p, _Up, _C, _U), Node(k, _A, _B, _Down),
     rest[_A, _B, _C, _U, _L, _R, _X]} ->
      if leaftree_priority' p < priority then
        leaftree_lift' priority
          {nu _A _B _C. Node(k, _A, Node(p, _B, _C), _Down), rest[_A, _B, _C, _Up, _L, _R, _X]}
      else
        {nu _A _B _C _U. Node(p, _Up, _C, _U), Node(k, _A, _B, _Down),
         rest[_A, _B, _C, _U, _L, _R, _X]}
  | {nu _A _B _C _U. Node(p, _A, _Up, _U), Node(k, _B, _C, _Down),
     rest[_A, _B, _C, _U, _L, _R, _X]} ->
      if leaftree_priority' p < priority then
        leaftree_lift' priority
          {nu _A _B _C. Node(k, Node(p, _A, _B), _C, _Down), rest[_A, _B, _C, _Up, _L, _R, _X]}
      else
        {nu _A _B _C _U. Node(p, _A, _Up, _U), Node(k, _B, _C, _Down),
         rest[_A, _B, _C, _U, _L, _R, _X]}
  | otherwise -> tree;

let leaftree_put' (key : int) (value : 'v) (tree : leaftree_at_leaf<'v>) : leaftree_at<'v> =
  case tree of
  | {nu _A _B. Leaf(k, v, _A, _B, _Down), rest[_A, _B, _Up, _L, _R, _X]} ->
      if key = k then {nu _A _B. Leaf(k, value, _A, _B, _Down), rest[_A, _B, _Up, _L, _R, _X]}
      else if key < k then
        leaftree_lift' (leaftree_priority' k)
          {nu _A _M _B. Node(k, Leaf(key, value, _A, _M), Leaf(k, v, _M, _B), _Down),
           rest[_A, _B, _Up, _L, _R, _X]}
      else
        leaftree_lift' (leaftree_priority' key)
          {nu _A _M _B. Node(key, Leaf(k, v, _A, _M), Leaf(key, value, _M, _B), _Down),
           rest[_A, _B, _Up, _L, _R, _X]};

% Adds the key, or replaces its value. O(log n).
let leaftree_insert (key : int) (value : 'v) (tree : leaftree<'v>) : leaftree<'v> =
  case tree of
  | Empty -> {nu _L _R. Leaftree(_L, _R, Leaf(key, value, _L, _R), _X)}
  | {nu _L _R. Leaftree(_L, _R, root[_L, _R], _X)} ->
      leaftree_close'
        (leaftree_put' key value (leaftree_seek' key {_X >< _Up, root[_L, _R, _Down]}));

% Walks the chain up to the key `high`, and collects the entries from the key `low` on, in reverse.
let rec leaftree_scan'
    (low : int)
    (high : int)
    (found : list<int * 'v>)
    (tree : leaftree_along<'v>)
    : list<int * 'v> * leaftree<'v> =
  case tree of
  | {nu _B _U. Leaf(k, v, _Ahead, _B, _U), rest[_Past, _B, _U, _L, _R, _X]} ->
      if k > high then
        {nu _A _B _U _L _R.
         Pair(found, Leaftree(_L, _R, rest[_A, _B, _U, _L, _R]), _X), Leaf(k, v, _A, _B, _U)}
      else
        leaftree_scan' low high (if k < low then found else (k, v) :: found)
          {nu _A _U. Leaf(k, v, _A, _Past, _U), rest[_A, _Ahead, _U, _L, _R, _X]}
  | otherwise ->
      {nu _P _A _L _R. Pair(found, Leaftree(_L, _R, tree[_P, _A, _L, _R]), _X), _P >< _A};

% The entries with keys from low to high, both included, in order; and the tree.
% O(log n), and O(1) more for each entry.
let leaftree_range (low : int) (high : int) (tree : leaftree<'v>) : list<int * 'v> * leaftree<'v> =
  case tree of
  | Empty -> ([], Empty)
  | {nu _L _R. Leaftree(_L, _R, root[_L, _R], _X)} ->
      case leaftree_seek' low {_X >< _Up, root[_L, _R, _Down]} of
      | {nu _A _B. Leaf(k, v, _A, _B, _Down), rest[_A, _B, _Up, _L, _R, _X]} ->
          let (reversed, whole) =
            leaftree_scan' low high []
              {nu _B _U. Leaf(k, v, _Ahead, _B, _U), rest[_Past, _B, _U, _L, _R, _X]}
          in
          (list_reverse reversed, whole);

% The key's value, and the tree. O(log n).
let leaftree_find (key : int) (tree : leaftree<'v>) : option<'v> * leaftree<'v> =
  case leaftree_range key key tree of
  | ([], whole) -> (None, whole)
  | ((_, v) :: _, whole) -> (Some v, whole);

% The entries in the order of their keys. O(n).
let leaftree_to_list (tree : leaftree<'v>) : list<int * 'v> =
  first (leaftree_range (-2305843009213693952) 2305843009213693951 tree);
