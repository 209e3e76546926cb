% Ordered maps, as red-black trees. The types say that no red node has a red child, and the checker
% proves it of every function here. That all paths have as many black nodes is beyond a grammar.
% Old versions share their nodes with new ones, so the costs hold whether or not a map stays in use.
import "std/basics";
import "std/list";

% A map carries the order of its keys.
type map<'k, 'v> = Map('k -> 'k -> int, map_black<'k, 'v>);

type map_black<'k, 'v> = Tip | Black(map_tree<'k, 'v>, 'k, 'v, map_tree<'k, 'v>);

type map_tree<'k, 'v> =
  | {map_black<'k, 'v>(_X)}
  | Red(map_black<'k, 'v>, 'k, 'v, map_black<'k, 'v>);

% During an insertion the root may be red with one red child.
type map_unsettled<'k, 'v> =
  | {map_black<'k, 'v>(_X)}
  | Red(map_tree<'k, 'v>, 'k, 'v, map_black<'k, 'v>)
  | Red(map_black<'k, 'v>, 'k, 'v, map_tree<'k, 'v>);

% After a removal a tree may have one black node fewer on each path.
type map_removed<'k, 'v> = Same(map_tree<'k, 'v>) | Short(map_black<'k, 'v>);

type map_removed_black<'k, 'v> = Same(map_black<'k, 'v>) | Short(map_black<'k, 'v>);

% Takes the order of the keys, such as `int_compare` or `string_compare`. O(1).
let map_empty (compare : 'k -> 'k -> int) : map<'k, 'v> = Map (compare, Tip);

let rec map_find' (compare : 'k -> 'k -> int) (key : 'k) (tree : map_tree<'k, 'v>) : option<'v> =
  case tree of
  | Tip -> None
  | Black (left, k, v, right) ->
      let order = compare key k in
      if order = 0 then Some v else map_find' compare key (if order < 0 then left else right)
  | Red (left, k, v, right) ->
      let order = compare key k in
      if order = 0 then Some v else map_find' compare key (if order < 0 then left else right);

% O(log n).
let map_find (key : 'k) (map : map<'k, 'v>) : option<'v> =
  case map of Map (compare, tree) -> map_find' compare key tree;

let map_blacken' (tree : map_unsettled<'k, 'v>) : map_black<'k, 'v> =
  case tree of
  | Red (left, k, v, right) -> Black (left, k, v, right)
  | (black : map_black<'k, 'v>) -> black;

% A black node over the two subtrees, turned where the one that has grown has two reds in a row.
let map_settle_left'
    (left : map_unsettled<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_tree<'k, 'v>)
    : map_tree<'k, 'v> =
  case left of
  | Red (Red (a, k1, v1, b), k2, v2, c) ->
      Red (Black (a, k1, v1, b), k2, v2, Black (c, k, v, right))
  | Red (a, k1, v1, Red (b, k2, v2, c)) ->
      Red (Black (a, k1, v1, b), k2, v2, Black (c, k, v, right))
  | (settled : map_tree<'k, 'v>) -> Black (settled, k, v, right);

let map_settle_right'
    (left : map_tree<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_unsettled<'k, 'v>)
    : map_tree<'k, 'v> =
  case right of
  | Red (Red (a, k1, v1, b), k2, v2, c) -> Red (Black (left, k, v, a), k1, v1, Black (b, k2, v2, c))
  | Red (a, k1, v1, Red (b, k2, v2, c)) -> Red (Black (left, k, v, a), k1, v1, Black (b, k2, v2, c))
  | (settled : map_tree<'k, 'v>) -> Black (left, k, v, settled);

% Adds the key, or replaces its value. O(log n).
let map_insert (key : 'k) (value : 'v) (map : map<'k, 'v>) : map<'k, 'v> =
  case map of
  | Map (compare, root) ->
      let rec into_black (tree : map_black<'k, 'v>) : map_tree<'k, 'v> =
        case tree of
        | Tip -> Red (Tip, key, value, Tip)
        | Black (left, k, v, right) ->
            let order = compare key k in
            if order < 0 then map_settle_left' (into left) k v right
            else if order > 0 then map_settle_right' left k v (into right)
            else Black (left, key, value, right)
      and into (tree : map_tree<'k, 'v>) : map_unsettled<'k, 'v> =
        case tree of
        | Red (left, k, v, right) ->
            let order = compare key k in
            if order < 0 then Red (into_black left, k, v, right)
            else if order > 0 then Red (left, k, v, into_black right)
            else Red (left, key, value, right)
        | (black : map_black<'k, 'v>) -> into_black black
      in
      Map (compare, map_blacken' (into_black root));

% Joins a short left subtree to a black right one. The result is red if the right one had a node to
% lend, and black if the two had to merge.
let map_even_left'
    (left : map_black<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_black<'k, 'v>)
    : map_tree<'k, 'v> =
  case right of
  | Black (Red (a, k1, v1, b), k2, v2, c) ->
      Red (Black (left, k, v, a), k1, v1, Black (b, k2, v2, c))
  | Black (a, k1, v1, Red (b, k2, v2, c)) ->
      Red (Black (left, k, v, a), k1, v1, Black (b, k2, v2, c))
  | Black (a, k1, v1, b) -> Black (left, k, v, Red (a, k1, v1, b))
  | Tip -> Black (left, k, v, Tip);

let map_even_right'
    (left : map_black<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_black<'k, 'v>)
    : map_tree<'k, 'v> =
  case left of
  | Black (Red (a, k1, v1, b), k2, v2, c) ->
      Red (Black (a, k1, v1, b), k2, v2, Black (c, k, v, right))
  | Black (a, k1, v1, Red (b, k2, v2, c)) ->
      Red (Black (a, k1, v1, b), k2, v2, Black (c, k, v, right))
  | Black (a, k1, v1, b) -> Black (Red (a, k1, v1, b), k, v, right)
  | Tip -> Black (Tip, k, v, right);

% What takes the place of a black node: a red tree makes up for it by turning black.
let map_for_black' (tree : map_tree<'k, 'v>) : map_removed_black<'k, 'v> =
  case tree of
  | Red (left, k, v, right) -> Same (Black (left, k, v, right))
  | (black : map_black<'k, 'v>) -> Short black;

let map_black_left'
    (left : map_removed<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_tree<'k, 'v>)
    : map_removed_black<'k, 'v> =
  case (left, right) of
  | (Same same, other) -> Same (Black (same, k, v, other))
  | (Short short, Red (a, k1, v1, b)) -> Same (Black (map_even_left' short k v a, k1, v1, b))
  | (Short short, black) -> map_for_black' (map_even_left' short k v black);

let map_black_right'
    (left : map_tree<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_removed<'k, 'v>)
    : map_removed_black<'k, 'v> =
  case (left, right) of
  | (other, Same same) -> Same (Black (other, k, v, same))
  | (Red (a, k1, v1, b), Short short) -> Same (Black (a, k1, v1, map_even_right' b k v short))
  | (black, Short short) -> map_for_black' (map_even_right' black k v short);

let map_red_left'
    (left : map_removed_black<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_black<'k, 'v>)
    : map_tree<'k, 'v> =
  case left of
  | Same same -> Red (same, k, v, right)
  | Short short -> map_even_left' short k v right;

let map_red_right'
    (left : map_black<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_removed_black<'k, 'v>)
    : map_tree<'k, 'v> =
  case right of
  | Same same -> Red (left, k, v, same)
  | Short short -> map_even_right' left k v short;

let rec map_least' (tree : map_tree<'k, 'v>) (above : option<'k * 'v>) : option<'k * 'v> =
  case tree of
  | Tip -> above
  | Black (left, k, v, _) -> map_least' left (Some (k, v))
  | Red (left, k, v, _) -> map_least' left (Some (k, v));

% The entry with the least key. O(log n).
let map_least (map : map<'k, 'v>) : option<'k * 'v> =
  case map of Map (_, tree) -> map_least' tree None;

% Removes the key, if it is there. O(log n).
let map_remove (key : 'k) (map : map<'k, 'v>) : map<'k, 'v> =
  case map of
  | Map (compare, root) ->
      % A node that goes gives its place to the least entry on its right.
      let rec from_black (key : 'k) (tree : map_black<'k, 'v>) : map_removed_black<'k, 'v> =
        case tree of
        | Tip -> Same Tip
        | Black (left, k, v, right) ->
            let order = compare key k in
            if order < 0 then map_black_left' (from key left) k v right
            else if order > 0 then map_black_right' left k v (from key right)
            else
              case map_least' right None of
              | None -> map_for_black' left
              | Some (k, v) -> map_black_right' left k v (from k right)
      and from (key : 'k) (tree : map_tree<'k, 'v>) : map_removed<'k, 'v> =
        case tree of
        | Red (left, k, v, right) ->
            let order = compare key k in
            let rest : map_tree<'k, 'v> =
              if order < 0 then map_red_left' (from_black key left) k v right
              else if order > 0 then map_red_right' left k v (from_black key right)
              else
                case map_least' right None of
                | None -> left
                | Some (k, v) -> map_red_right' left k v (from_black k right)
            in
            Same rest
        | (black : map_black<'k, 'v>) -> from_black key black
      in
      case from_black key root of
      | Same rest -> Map (compare, rest)
      | Short rest -> Map (compare, rest);

% Combines the entries in the order of their keys. O(n).
let map_fold (combine : 'b -> 'k -> 'v -> 'b) (start : 'b) (map : map<'k, 'v>) : 'b =
  let rec over (so_far : 'b) (tree : map_tree<'k, 'v>) : 'b =
    case tree of
    | Tip -> so_far
    | Black (left, k, v, right) -> over (combine (over so_far left) k v) right
    | Red (left, k, v, right) -> over (combine (over so_far left) k v) right
  in
  case map of Map (_, tree) -> over start tree;

% O(n).
let map_size (map : map<'k, 'v>) : int =
  let count (n : int) (_ : 'k) (_ : 'v) : int = n + 1 in
  map_fold count 0 map;

% The entries in the order of their keys. O(n).
let map_to_list (map : map<'k, 'v>) : list<'k * 'v> =
  let push (earlier : list<'k * 'v>) (k : 'k) (v : 'v) : list<'k * 'v> = (k, v) :: earlier in
  list_reverse (map_fold push [] map);
