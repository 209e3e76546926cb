% Ordered maps, as red-black trees. The types say that no red node has a red child, and the checker
% proves it of every function here. That all paths have as many black nodes is beyond a grammar.
% Old versions share their nodes with new ones, so the costs hold whether or not a map stays in use.
import "std/basics";
import "std/list";

% A map carries the order of its keys.
type map<'k, 'v>(_X) = {Map(('k -> 'k -> int), map_black<'k, 'v>, _X)};

type map_black<'k, 'v>(_X) = {Tip(_X)} | {Black(map_tree<'k, 'v>, 'k, 'v, map_tree<'k, 'v>, _X)};

type map_tree<'k, 'v>(_X) =
  | {map_black<'k, 'v>(_X)}
  | {Red(map_black<'k, 'v>, 'k, 'v, map_black<'k, 'v>, _X)};

% During an insertion the root may be red with one red child.
type map_unsettled<'k, 'v>(_X) =
  | {map_black<'k, 'v>(_X)}
  | {Red(map_tree<'k, 'v>, 'k, 'v, map_black<'k, 'v>, _X)}
  | {Red(map_black<'k, 'v>, 'k, 'v, map_tree<'k, 'v>, _X)};

% After a removal a tree may have one black node fewer on each path.
type map_removed<'k, 'v>(_X) = {Same(map_tree<'k, 'v>, _X)} | {Short(map_black<'k, 'v>, _X)};

type map_removed_black<'k, 'v>(_X) = {Same(map_black<'k, 'v>, _X)} | {Short(map_black<'k, 'v>, _X)};

% Takes the order of the keys, such as `int_compare` or `string_compare`. O(1).
let map_empty (compare : 'k -> 'k -> int) : map<'k, 'v> = {Map(compare, Tip, _X)};

let rec map_find' (compare : 'k -> 'k -> int) (key : 'k) (tree : map_tree<'k, 'v>) : option<'v> =
  case tree of
  | {Tip(_X)} -> {None(_X)}
  | {Black(left, k, v, right, _X)} ->
      let order = compare key k in
      if order = 0 then {Some(v, _X)} else map_find' compare key (if order < 0 then left else right)
  | {Red(left, k, v, right, _X)} ->
      let order = compare key k in
      if order = 0 then {Some(v, _X)}
      else map_find' compare key (if order < 0 then left else right);

% O(log n).
let map_find (key : 'k) (map : map<'k, 'v>) : option<'v> =
  case map of {Map(compare, tree, _X)} -> map_find' compare key tree;

let map_blacken' (tree : map_unsettled<'k, 'v>) : map_black<'k, 'v> =
  case tree of
  | {Red(left, k, v, right, _X)} -> {Black(left, k, v, right, _X)}
  | {black[_X]} -> black;

% A black node over the two subtrees, turned where the one that has grown has two reds in a row.
let map_settle_left'
    (left : map_unsettled<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_tree<'k, 'v>)
    : map_tree<'k, 'v> =
  case left of
  | {Red(Red(a, k1, v1, b), k2, v2, c, _X)} ->
      {Red(Black(a, k1, v1, b), k2, v2, Black(c, k, v, right), _X)}
  | {Red(a, k1, v1, Red(b, k2, v2, c), _X)} ->
      {Red(Black(a, k1, v1, b), k2, v2, Black(c, k, v, right), _X)}
  | {settled[_X]} -> {Black(settled, k, v, right, _X)};

let map_settle_right'
    (left : map_tree<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_unsettled<'k, 'v>)
    : map_tree<'k, 'v> =
  case right of
  | {Red(Red(a, k1, v1, b), k2, v2, c, _X)} ->
      {Red(Black(left, k, v, a), k1, v1, Black(b, k2, v2, c), _X)}
  | {Red(a, k1, v1, Red(b, k2, v2, c), _X)} ->
      {Red(Black(left, k, v, a), k1, v1, Black(b, k2, v2, c), _X)}
  | {settled[_X]} -> {Black(left, k, v, settled, _X)};

% Adds the key, or replaces its value. O(log n).
let map_insert (key : 'k) (value : 'v) (map : map<'k, 'v>) : map<'k, 'v> =
  case map of
  | {Map(compare, root, _X)} ->
      let rec into_black (tree : map_black<'k, 'v>) : map_tree<'k, 'v> =
        case tree of
        | {Tip(_X)} -> {Red(Tip, key, value, Tip, _X)}
        | {Black(left, k, v, right, _X)} ->
            let order = compare key k in
            if order < 0 then map_settle_left' (into left) k v right
            else if order > 0 then map_settle_right' left k v (into right)
            else {Black(left, key, value, right, _X)}
      and into (tree : map_tree<'k, 'v>) : map_unsettled<'k, 'v> =
        case tree of
        | {Red(left, k, v, right, _X)} ->
            let order = compare key k in
            if order < 0 then {Red((into_black left), k, v, right, _X)}
            else if order > 0 then {Red(left, k, v, (into_black right), _X)}
            else {Red(left, key, value, right, _X)}
        | {black[_X]} -> into_black black
      in
      {Map(compare, (map_blacken' (into_black root)), _X)};

% Joins a short left subtree to a black right one. The result is red if the right one had a node to
% lend, and black if the two had to merge.
let map_even_left'
    (left : map_black<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_black<'k, 'v>)
    : map_tree<'k, 'v> =
  case right of
  | {Black(Red(a, k1, v1, b), k2, v2, c, _X)} ->
      {Red(Black(left, k, v, a), k1, v1, Black(b, k2, v2, c), _X)}
  | {Black(a, k1, v1, Red(b, k2, v2, c), _X)} ->
      {Red(Black(left, k, v, a), k1, v1, Black(b, k2, v2, c), _X)}
  | {Black(a, k1, v1, b, _X)} -> {Black(left, k, v, Red(a, k1, v1, b), _X)}
  | {Tip(_X)} -> {Black(left, k, v, Tip, _X)};

let map_even_right'
    (left : map_black<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_black<'k, 'v>)
    : map_tree<'k, 'v> =
  case left of
  | {Black(Red(a, k1, v1, b), k2, v2, c, _X)} ->
      {Red(Black(a, k1, v1, b), k2, v2, Black(c, k, v, right), _X)}
  | {Black(a, k1, v1, Red(b, k2, v2, c), _X)} ->
      {Red(Black(a, k1, v1, b), k2, v2, Black(c, k, v, right), _X)}
  | {Black(a, k1, v1, b, _X)} -> {Black(Red(a, k1, v1, b), k, v, right, _X)}
  | {Tip(_X)} -> {Black(Tip, k, v, right, _X)};

% What takes the place of a black node: a red tree makes up for it by turning black.
let map_for_black' (tree : map_tree<'k, 'v>) : map_removed_black<'k, 'v> =
  case tree of
  | {Red(left, k, v, right, _X)} -> {Same(Black(left, k, v, right), _X)}
  | {black[_X]} -> {Short(black, _X)};

let map_black_left'
    (left : map_removed<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_tree<'k, 'v>)
    : map_removed_black<'k, 'v> =
  case {Pair(left, right, _X)} of
  | {Pair(Same(same), other, _X)} -> {Same(Black(same, k, v, other), _X)}
  | {Pair(Short(short), Red(a, k1, v1, b), _X)} ->
      {Same(Black((map_even_left' short k v a), k1, v1, b), _X)}
  | {Pair(Short(short), black, _X)} -> map_for_black' (map_even_left' short k v black);

let map_black_right'
    (left : map_tree<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_removed<'k, 'v>)
    : map_removed_black<'k, 'v> =
  case {Pair(left, right, _X)} of
  | {Pair(other, Same(same), _X)} -> {Same(Black(other, k, v, same), _X)}
  | {Pair(Red(a, k1, v1, b), Short(short), _X)} ->
      {Same(Black(a, k1, v1, (map_even_right' b k v short)), _X)}
  | {Pair(black, Short(short), _X)} -> map_for_black' (map_even_right' black k v short);

let map_red_left'
    (left : map_removed_black<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_black<'k, 'v>)
    : map_tree<'k, 'v> =
  case left of
  | {Same(same, _X)} -> {Red(same, k, v, right, _X)}
  | {Short(short, _X)} -> map_even_left' short k v right;

let map_red_right'
    (left : map_black<'k, 'v>)
    (k : 'k)
    (v : 'v)
    (right : map_removed_black<'k, 'v>)
    : map_tree<'k, 'v> =
  case right of
  | {Same(same, _X)} -> {Red(left, k, v, same, _X)}
  | {Short(short, _X)} -> map_even_right' left k v short;

let rec map_least' (tree : map_tree<'k, 'v>) (above : option<pair<'k, 'v>>) : option<pair<'k, 'v>> =
  case tree of
  | {Tip(_X)} -> above
  | {Black(left, k, v, _, _X)} -> map_least' left {Some(Pair(k, v), _X)}
  | {Red(left, k, v, _, _X)} -> map_least' left {Some(Pair(k, v), _X)};

% The entry with the least key. O(log n).
let map_least (map : map<'k, 'v>) : option<pair<'k, 'v>> =
  case map of {Map(_, tree, _X)} -> map_least' tree {None(_X)};

% Removes the key, if it is there. O(log n).
let map_remove (key : 'k) (map : map<'k, 'v>) : map<'k, 'v> =
  case map of
  | {Map(compare, root, _X)} ->
      % A node that goes gives its place to the least entry on its right.
      let rec from_black (key : 'k) (tree : map_black<'k, 'v>) : map_removed_black<'k, 'v> =
        case tree of
        | {Tip(_X)} -> {Same(Tip, _X)}
        | {Black(left, k, v, right, _X)} ->
            let order = compare key k in
            if order < 0 then map_black_left' (from key left) k v right
            else if order > 0 then map_black_right' left k v (from key right)
            else
              case map_least' right {None(_X)} of
              | {None(_X)} -> map_for_black' left
              | {Some(Pair(k, v), _X)} -> map_black_right' left k v (from k right)
      and from (key : 'k) (tree : map_tree<'k, 'v>) : map_removed<'k, 'v> =
        case tree of
        | {Red(left, k, v, right, _X)} ->
            let order = compare key k in
            let rest : map_tree<'k, 'v> =
              if order < 0 then map_red_left' (from_black key left) k v right
              else if order > 0 then map_red_right' left k v (from_black key right)
              else
                case map_least' right {None(_X)} of
                | {None(_X)} -> left
                | {Some(Pair(k, v), _X)} -> map_red_right' left k v (from_black k right)
            in
            {Same(rest, _X)}
        | {black[_X]} -> from_black key black
      in
      case from_black key root of
      | {Same(rest, _X)} -> {Map(compare, rest, _X)}
      | {Short(rest, _X)} -> {Map(compare, rest, _X)};

% Combines the entries in the order of their keys. O(n).
let map_fold (combine : 'b -> 'k -> 'v -> 'b) (start : 'b) (map : map<'k, 'v>) : 'b =
  let rec over (so_far : 'b) (tree : map_tree<'k, 'v>) : 'b =
    case tree of
    | {Tip(_X)} -> so_far
    | {Black(left, k, v, right, _X)} -> over (combine (over so_far left) k v) right
    | {Red(left, k, v, right, _X)} -> over (combine (over so_far left) k v) right
  in
  case map of {Map(_, tree, _X)} -> over start tree;

% O(n).
let map_size (map : map<'k, 'v>) : int =
  let count (n : int) (_ : 'k) (_ : 'v) : int = n + 1 in
  map_fold count 0 map;

% The entries in the order of their keys. O(n).
let map_to_list (map : map<'k, 'v>) : list<pair<'k, 'v>> =
  let push (earlier : list<pair<'k, 'v>>) (k : 'k) (v : 'v) : list<pair<'k, 'v>> =
    {Cons(Pair(k, v), earlier, _X)}
  in
  list_reverse (map_fold push {Nil(_X)} map);
