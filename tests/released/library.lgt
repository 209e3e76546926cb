% Every name of the released library, at its released type. Each definition hides the name that it
% mentions, so the calls at the end go through all of these types.
import "std/basics";
import "std/deque";
import "std/dlist";
import "std/leaftree";
import "std/list";
import "std/map";
import "std/ring";
import "std/skiplist";
import "std/threaded";
import "std/zipper";

let option_or (default : 'a) (option : option<'a>) : 'a = option_or default option;
let first (pair : pair<'a, 'b>) : 'a = first pair;
let second (pair : pair<'a, 'b>) : 'b = second pair;
let not (truth : bool) : bool = not truth;
let int_compare (a : int) (b : int) : int = int_compare a b;
let string_compare (a : string) (b : string) : int = string_compare a b;

let deque_empty : deque<'a> = deque_empty;
let deque_is_empty (xs : deque<'a>) : bool = deque_is_empty xs;
let deque_append (xs : deque<'a>) (ys : deque<'a>) : deque<'a> = deque_append xs ys;
let deque_push_front (x : 'a) (xs : deque<'a>) : deque<'a> = deque_push_front x xs;
let deque_push_back (x : 'a) (xs : deque<'a>) : deque<'a> = deque_push_back x xs;
let deque_front (xs : deque<'a>) : option<'a> = deque_front xs;
let deque_back (xs : deque<'a>) : option<'a> = deque_back xs;
let deque_pop_front (xs : deque<'a>) : deque<'a> = deque_pop_front xs;
let deque_pop_back (xs : deque<'a>) : deque<'a> = deque_pop_back xs;
let deque_fold (combine : 'b -> 'a -> 'b) (start : 'b) (xs : deque<'a>) : 'b =
  deque_fold combine start xs;
let deque_length (xs : deque<'a>) : int = deque_length xs;
let deque_of_list (xs : list<'a>) : deque<'a> = deque_of_list xs;
let deque_to_list (xs : deque<'a>) : list<'a> = deque_to_list xs;

let dlist_empty : dlist<'a> = dlist_empty;
let dlist_is_empty (xs : dlist<'a>) : bool = dlist_is_empty xs;
let dlist_append (xs : dlist<'a>) (ys : dlist<'a>) : dlist<'a> = dlist_append xs ys;
let dlist_push_front (x : 'a) (xs : dlist<'a>) : dlist<'a> = dlist_push_front x xs;
let dlist_push_back (x : 'a) (xs : dlist<'a>) : dlist<'a> = dlist_push_back x xs;
let dlist_front (xs : dlist<'a>) : option<'a> = dlist_front xs;
let dlist_back (xs : dlist<'a>) : option<'a> = dlist_back xs;
let dlist_pop_front (xs : dlist<'a>) : dlist<'a> = dlist_pop_front xs;
let dlist_pop_back (xs : dlist<'a>) : dlist<'a> = dlist_pop_back xs;
let dlist_fold (combine : 'b -> 'a -> 'b) (start : 'b) (xs : dlist<'a>) : 'b =
  dlist_fold combine start xs;
let dlist_length (xs : dlist<'a>) : int = dlist_length xs;
let dlist_map (f : 'a -> 'b) (xs : dlist<'a>) : dlist<'b> = dlist_map f xs;
let dlist_reverse (xs : dlist<'a>) : dlist<'a> = dlist_reverse xs;
let dlist_of_list (xs : list<'a>) : dlist<'a> = dlist_of_list xs;
let dlist_to_list (xs : dlist<'a>) : list<'a> = dlist_to_list xs;

let leaftree_empty : leaftree<'v> = leaftree_empty;
let leaftree_insert (key : int) (value : 'v) (tree : leaftree<'v>) : leaftree<'v> =
  leaftree_insert key value tree;
let leaftree_range
    (low : int)
    (high : int)
    (tree : leaftree<'v>)
    : pair<list<pair<int, 'v>>, leaftree<'v>> =
  leaftree_range low high tree;
let leaftree_find (key : int) (tree : leaftree<'v>) : pair<option<'v>, leaftree<'v>> =
  leaftree_find key tree;
let leaftree_to_list (tree : leaftree<'v>) : list<pair<int, 'v>> = leaftree_to_list tree;

let list_empty : list<'a> = list_empty;
let list_is_empty (xs : list<'a>) : bool = list_is_empty xs;
let list_push (x : 'a) (xs : list<'a>) : list<'a> = list_push x xs;
let list_first (xs : list<'a>) : option<'a> = list_first xs;
let list_pop (xs : list<'a>) : list<'a> = list_pop xs;
let list_fold (combine : 'b -> 'a -> 'b) (start : 'b) (xs : list<'a>) : 'b =
  list_fold combine start xs;
let list_length (xs : list<'a>) : int = list_length xs;
let list_reverse_onto (xs : list<'a>) (ys : list<'a>) : list<'a> = list_reverse_onto xs ys;
let list_reverse (xs : list<'a>) : list<'a> = list_reverse xs;
let list_append (xs : list<'a>) (ys : list<'a>) : list<'a> = list_append xs ys;
let list_map (f : 'a -> 'b) (xs : list<'a>) : list<'b> = list_map f xs;
let list_filter (test : 'a -> bool) (xs : list<'a>) : list<'a> = list_filter test xs;
let list_at (position : int) (xs : list<'a>) : option<'a> = list_at position xs;
let list_range (low : int) (high : int) : list<int> = list_range low high;

let map_empty (compare : 'k -> 'k -> int) : map<'k, 'v> = map_empty compare;
let map_find (key : 'k) (map : map<'k, 'v>) : option<'v> = map_find key map;
let map_insert (key : 'k) (value : 'v) (map : map<'k, 'v>) : map<'k, 'v> = map_insert key value map;
let map_least (map : map<'k, 'v>) : option<pair<'k, 'v>> = map_least map;
let map_remove (key : 'k) (map : map<'k, 'v>) : map<'k, 'v> = map_remove key map;
let map_fold (combine : 'b -> 'k -> 'v -> 'b) (start : 'b) (map : map<'k, 'v>) : 'b =
  map_fold combine start map;
let map_size (map : map<'k, 'v>) : int = map_size map;
let map_to_list (map : map<'k, 'v>) : list<pair<'k, 'v>> = map_to_list map;

let ring_empty : ring<'a> = ring_empty;
let ring_is_empty (ring : ring<'a>) : bool = ring_is_empty ring;
let ring_current (ring : ring<'a>) : option<'a> = ring_current ring;
let ring_insert (x : 'a) (ring : ring<'a>) : ring<'a> = ring_insert x ring;
let ring_remove (ring : ring<'a>) : ring<'a> = ring_remove ring;
let ring_forward (ring : ring<'a>) : ring<'a> = ring_forward ring;
let ring_backward (ring : ring<'a>) : ring<'a> = ring_backward ring;
let ring_of_list (xs : list<'a>) : ring<'a> = ring_of_list xs;
let ring_to_list (ring : ring<'a>) : list<'a> = ring_to_list ring;

let skiplist_empty : skiplist<'v> = skiplist_empty;
let skiplist_insert (key : int) (value : 'v) (list : skiplist<'v>) : skiplist<'v> =
  skiplist_insert key value list;
let skiplist_range
    (low : int)
    (high : int)
    (list : skiplist<'v>)
    : pair<list<pair<int, 'v>>, skiplist<'v>> =
  skiplist_range low high list;
let skiplist_find (key : int) (list : skiplist<'v>) : pair<option<'v>, skiplist<'v>> =
  skiplist_find key list;
let skiplist_to_list (list : skiplist<'v>) : list<pair<int, 'v>> = skiplist_to_list list;

let threaded_empty : threaded<'v> = threaded_empty;
let threaded_insert (key : int) (value : 'v) (tree : threaded<'v>) : threaded<'v> =
  threaded_insert key value tree;
let threaded_range
    (low : int)
    (high : int)
    (tree : threaded<'v>)
    : pair<list<pair<int, 'v>>, threaded<'v>> =
  threaded_range low high tree;
let threaded_find (key : int) (tree : threaded<'v>) : pair<option<'v>, threaded<'v>> =
  threaded_find key tree;
let threaded_to_list (tree : threaded<'v>) : list<pair<int, 'v>> = threaded_to_list tree;

let zipper_of_list (xs : list<'a>) : zipper<'a> = zipper_of_list xs;
let zipper_to_list (zipper : zipper<'a>) : list<'a> = zipper_to_list zipper;
let zipper_before (zipper : zipper<'a>) : option<'a> = zipper_before zipper;
let zipper_after (zipper : zipper<'a>) : option<'a> = zipper_after zipper;
let zipper_left (zipper : zipper<'a>) : zipper<'a> = zipper_left zipper;
let zipper_right (zipper : zipper<'a>) : zipper<'a> = zipper_right zipper;
let zipper_insert (x : 'a) (zipper : zipper<'a>) : zipper<'a> = zipper_insert x zipper;
let zipper_remove_before (zipper : zipper<'a>) : zipper<'a> = zipper_remove_before zipper;
let zipper_remove_after (zipper : zipper<'a>) : zipper<'a> = zipper_remove_after zipper;

% The four types that programs may build and match.
let built : pair<option<int>, list<int>> = {Pair(Some(1), Cons(2, Nil), _X)};
let open : dlist<option<int>> = {Cons(None, _Y, _X)};
let matched (p : pair<option<'a>, list<'a>>) (d : dlist<'a>) : list<'a> =
  case p of
  | {Pair(None, Nil, _X)} ->
      (case d of {_X >< _Y} -> Nil | {_[Cons(x, _Y), _X]} -> {Cons(x, Nil, _X)})
  | {Pair(None, Cons(_, rest), _X)} -> rest
  | {Pair(Some(x), xs, _X)} -> {Cons(x, xs, _X)};

let some = list_range 1 3;
let keyed insert empty = list_fold (\all key. insert (key * 5 mod 7) key all) empty some;
let _ = Log (matched built dlist_empty);
let _ = Log (list_map (\n. n * n) (list_filter (\n. n != 2) (list_reverse some)));
let _ = Log (dlist_pop_back (dlist_reverse (dlist_push_back 4 (dlist_of_list some))));
let _ = Log (deque_to_list (deque_pop_back (deque_push_front 0 (deque_of_list some))));
let _ = Log (ring_to_list (ring_backward (ring_remove (ring_of_list some))));
let _ = Log (zipper_to_list (zipper_insert 9 (zipper_right (zipper_of_list some))));
let _ = Log (map_to_list (map_remove 3 (keyed map_insert (map_empty int_compare))));
let _ = Log (first (leaftree_range 2 9 (keyed leaftree_insert leaftree_empty)));
let _ = Log (first (skiplist_range 0 3 (keyed skiplist_insert skiplist_empty)));
option_or 0 (first (threaded_find 5 (keyed threaded_insert threaded_empty)))

%=> > {Cons(1, Cons(2, Nil), _X)}
%=> > {Cons(9, Cons(1, Nil), _X)}
%=> > {Cons(4, Cons(3, Cons(2, _Y)), _X)}
%=> > {Cons(0, Cons(1, Cons(2, Nil)), _X)}
%=> > {Cons(3, Cons(2, Nil), _X)}
%=> > {Cons(1, Cons(9, Cons(2, Cons(3, Nil))), _X)}
%=> > {Cons(Pair(1, 3), Cons(Pair(5, 1), Nil), _X)}
%=> > {Cons(Pair(3, 2), Cons(Pair(5, 1), Nil), _X)}
%=> > {Cons(Pair(1, 3), Cons(Pair(3, 2), Nil), _X)}
%=> {1(_X)}
