% Threaded search trees, from integers to values. In place of each empty subtree a thread leads to
% the node that comes next in order, so a walk needs no stack. The tree is not rebalanced: its depth
% is logarithmic for keys that arrive in a random order, and linear for sorted ones.
%
% The costs are for a tree with one owner. A search moves through the graph, so it hands the tree
% back with its answer; a tree that stays in use is copied first.
import "std/basics";
import "std/list";

% The last thread leads back to the header.
type threaded<'v>(_X) = {nu _End. Threaded(_End, threaded_part<'v>(_End), _X)};

% _Next is what follows the whole subtree.
type threaded_part<'v>(_Next, _X) =
  | {Thread(_Next, _X)}
  | {Node(int, 'v, threaded_part<'v>(_X), threaded_part<'v>(_Next), _X)};

% A tree that is cut at one edge, between _Up and _Down: a cursor.
type threaded_at<'v>(_Up, _Down, _Next, _X) =
  | {_X >< _Up, threaded_part<'v>(_Next, _Down)}
  | {Node(int, 'v, threaded_at<'v>(_Up, _Down, _X), threaded_part<'v>(_Next), _X)}
  | {Node(int, 'v, threaded_part<'v>(_X), threaded_at<'v>(_Up, _Down, _Next), _X)};

% O(1).
let threaded_empty : threaded<'v> = {nu _End. Threaded(_End, Thread(_End), _X)};

let threaded_open' (tree : threaded<'v>) : threaded_at<'v> =
  case tree of {nu _End. Threaded(_End, root[_End], _X)} -> {_X >< _Up, root[_Next, _Down]};

let threaded_close' (tree : threaded_at<'v>) : threaded<'v> =
  {nu _U _D _End. Threaded(_End, tree[_U, _D, _End], _X), _U >< _D};

% Moves the cursor down to the thread that leads to the least key from `key` on.
let rec threaded_seek' (key : int) (tree : threaded_at<'v>) : threaded_at<'v> =
  case tree of
  | {nu _A _B. Node(k, v, _A, _B, _Down), rest[_A, _B, _Down, _Up, _Next, _X]} ->
      threaded_seek' key
        (if key <= k then
           {nu _B _D _U. Node(k, v, _Up, _B, _D), _D >< _U, rest[_Down, _B, _D, _U, _Next, _X]}
         else {nu _A _D _U. Node(k, v, _A, _Up, _D), _D >< _U, rest[_A, _Down, _D, _U, _Next, _X]})
  | otherwise -> tree;

% Puts a node in place of the thread under the cursor.
let threaded_grow' (key : int) (value : 'v) (tree : threaded_at<'v>) : threaded_at<'v> =
  case tree of
  | {nu _S. Thread(_S, _Down), rest[_S, _Up, _Next, _X]} ->
      {nu _S. Node(key, value, Thread(_Down), Thread(_S), _Down), rest[_S, _Up, _Next, _X]}
  | otherwise -> tree;

% Adds the key, or replaces its value. O(depth).
let threaded_insert (key : int) (value : 'v) (tree : threaded<'v>) : threaded<'v> =
  let at = threaded_seek' key (threaded_open' tree) in
  threaded_close'
    (case at of
     | {nu _S _A _B. Thread(_S, _Down), Node(k, v, _A, _B, _S), rest[_S, _A, _B, _Up, _Next, _X]} ->
         let kept = if k = key then value else v in
         let same =
           {nu _S _A _B. Thread(_S, _Down), Node(k, kept, _A, _B, _S),
            rest[_S, _A, _B, _Up, _Next, _X]}
         in
         if k = key then same else threaded_grow' key value same
     | otherwise -> threaded_grow' key value at);

% Follows the threads up to the key `high`, and collects the entries in reverse.
let rec threaded_scan'
    (high : int)
    (found : list<int * 'v>)
    (tree : threaded_at<'v>)
    : list<int * 'v> * threaded<'v> =
  case tree of
  | {nu _S _A _B. Thread(_S, _Down), Node(k, v, _A, _B, _S), rest[_S, _A, _B, _Up, _Next, _X]} ->
      let on_the_right =
        {nu _S _A _U. Thread(_S, _U), Node(k, v, _A, _Up, _S), rest[_S, _A, _Down, _U, _Next, _X]}
      in
      if k > high then (found, threaded_close' on_the_right)
      else threaded_scan' high ((k, v) :: found) (threaded_seek' k on_the_right)
  | otherwise -> (found, threaded_close' tree);

% The entries with keys from low to high, both included, in order; and the tree.
% O(depth), and O(1) more for each entry.
let threaded_range (low : int) (high : int) (tree : threaded<'v>) : list<int * 'v> * threaded<'v> =
  let (reversed, whole) = threaded_scan' high [] (threaded_seek' low (threaded_open' tree)) in
  (list_reverse reversed, whole);

% The key's value, and the tree. O(depth).
let threaded_find (key : int) (tree : threaded<'v>) : option<'v> * threaded<'v> =
  case threaded_range key key tree of
  | ([], whole) -> (None, whole)
  | ((_, v) :: _, whole) -> (Some v, whole);

% The entries in the order of their keys. O(n).
let threaded_to_list (tree : threaded<'v>) : list<int * 'v> =
  first (threaded_range (-2305843009213693952) 2305843009213693951 tree);
