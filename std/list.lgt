% Ordinary lists. They have one link, so they are shared and never copied: the costs hold whether
% or not a list stays in use.
import "std/basics";

type list<'a> = Nil | Cons('a, list<'a>);

% O(1).
let list_empty : list<'a> = [];

% O(1).
let list_is_empty (xs : list<'a>) : bool =
  case xs of
  | [] -> True
  | _ -> False;

% Adds x at the front. O(1).
let list_push (x : 'a) (xs : list<'a>) : list<'a> = x :: xs;

% O(1).
let list_first (xs : list<'a>) : option<'a> =
  case xs of
  | [] -> None
  | x :: _ -> Some x;

% Removes the first element, if there is one. O(1).
let list_pop (xs : list<'a>) : list<'a> =
  case xs of
  | [] -> []
  | _ :: rest -> rest;

% Combines the elements from the first to the last. O(n).
let rec list_fold (combine : 'b -> 'a -> 'b) (start : 'b) (xs : list<'a>) : 'b =
  case xs of
  | [] -> start
  | x :: rest -> list_fold combine (combine start x) rest;

% O(n).
let list_length (xs : list<'a>) : int =
  let count (n : int) (_ : 'a) : int = n + 1 in
  list_fold count 0 xs;

% The elements of xs in reverse, and then those of ys. O(n) in the length of xs.
let rec list_reverse_onto (xs : list<'a>) (ys : list<'a>) : list<'a> =
  case xs of
  | [] -> ys
  | x :: rest -> list_reverse_onto rest (x :: ys);

% O(n).
let list_reverse (xs : list<'a>) : list<'a> = list_reverse_onto xs [];

% O(n) in the length of xs.
let list_append (xs : list<'a>) (ys : list<'a>) : list<'a> = list_reverse_onto (list_reverse xs) ys;

% O(n).
let rec list_map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | [] -> []
  | x :: rest -> f x :: list_map f rest;

% The elements that pass the test. O(n).
let rec list_filter (test : 'a -> bool) (xs : list<'a>) : list<'a> =
  case xs of
  | [] -> []
  | x :: rest ->
      if test x then x :: list_filter test rest else list_filter test rest;

% The element at a position, counted from 0. O(n).
let rec list_at (position : int) (xs : list<'a>) : option<'a> =
  case xs of
  | [] -> None
  | x :: rest -> if position = 0 then Some x else list_at (position - 1) rest;

% The integers from low to high, both included. O(n).
let list_range (low : int) (high : int) : list<int> =
  let rec down (n : int) (later : list<int>) : list<int> =
    if n = low then n :: later else down (n - 1) (n :: later)
  in
  if high < low then [] else down high [];

% The list of f 0, f 1 and so on, computed in that order. O(n).
let list_init (length : int) (f : int -> 'a) : list<'a> = list_map f (list_range 0 (length - 1));

% O(n).
let rec list_last (xs : list<'a>) : option<'a> =
  case xs of
  | [] -> None
  | [x] -> Some x
  | _ :: rest -> list_last rest;

% The first `count` elements, or as many as there are. O(count).
let rec list_take (count : int) (xs : list<'a>) : list<'a> =
  case xs of
  | [] -> []
  | x :: rest -> if count > 0 then x :: list_take (count - 1) rest else [];

% What `list_take` leaves. O(count).
let rec list_drop (count : int) (xs : list<'a>) : list<'a> =
  if count <= 0 || list_is_empty xs then xs else list_drop (count - 1) (list_pop xs);

% Combines the elements from the last to the first. O(n).
let list_fold_back (combine : 'a -> 'b -> 'b) (xs : list<'a>) (start : 'b) : 'b =
  list_fold (\later x. combine x later) start (list_reverse xs);

% Does something with each element, in order. O(n).
let list_each (action : 'a -> unit) (xs : list<'a>) : unit = list_fold (\_ x. action x) () xs;

% As `list_map`, where f gets the position too. O(n).
let list_map_indexed (f : int -> 'a -> 'b) (xs : list<'a>) : list<'b> =
  let rec from (position : int) (ys : list<'a>) : list<'b> =
    case ys of
    | [] -> []
    | y :: rest -> f position y :: from (position + 1) rest
  in
  from 0 xs;

% The values that f gives. O(n).
let rec list_filter_map (f : 'a -> option<'b>) (xs : list<'a>) : list<'b> =
  case xs of
  | [] -> []
  | x :: rest ->
      case f x of
      | Some y -> y :: list_filter_map f rest
      | None -> list_filter_map f rest;

% The lists that f gives, end to end. O(n + the length of the result).
let list_concat_map (f : 'a -> list<'b>) (xs : list<'a>) : list<'b> =
  list_reverse (list_fold (\earlier x. list_reverse_onto (f x) earlier) [] xs);

% The lists end to end. O(n + the length of the result).
let list_concat (lists : list<list<'a>>) : list<'a> = list_concat_map (\xs. xs) lists;

% The elements that pass the test, and the others. O(n).
let list_partition (test : 'a -> bool) (xs : list<'a>) : list<'a> * list<'a> =
  let rec divide (passed : list<'a>) (failed : list<'a>) (ys : list<'a>) : list<'a> * list<'a> =
    case ys of
    | [] -> (list_reverse passed, list_reverse failed)
    | y :: rest ->
        if test y then divide (y :: passed) failed rest else divide passed (y :: failed) rest
  in
  divide [] [] xs;

% The first element that passes the test. O(n).
let rec list_find (test : 'a -> bool) (xs : list<'a>) : option<'a> =
  case xs of
  | [] -> None
  | x :: rest -> if test x then Some x else list_find test rest;

% Whether some element passes the test. O(n).
let rec list_any (test : 'a -> bool) (xs : list<'a>) : bool =
  case xs of
  | [] -> False
  | x :: rest -> test x || list_any test rest;

% Whether every element does. O(n).
let list_all (test : 'a -> bool) (xs : list<'a>) : bool = not (list_any (\x. not (test x)) xs);

% Whether some element is equal to x. O(n).
let list_contains (x : 'a) (xs : list<'a>) : bool = list_any (\y. x = y) xs;

% The value of the first pair with this key. O(n).
let rec list_lookup (key : 'k) (pairs : list<'k * 'v>) : option<'v> =
  case pairs of
  | [] -> None
  | (k, value) :: rest -> if k = key then Some value else list_lookup key rest;

% O(n).
let list_sum (xs : list<int>) : int = list_fold (\sum x. sum + x) 0 xs;

% The first of the least elements, by an order such as `int_compare`. O(n).
let list_minimum (compare : 'a -> 'a -> int) (xs : list<'a>) : option<'a> =
  case xs of
  | [] -> None
  | x :: rest -> Some (list_fold (\least y. if compare y least < 0 then y else least) x rest);

% The first of the greatest. O(n).
let list_maximum (compare : 'a -> 'a -> int) (xs : list<'a>) : option<'a> =
  list_minimum (\a b. compare b a) xs;

% Pairs the elements, as far as the shorter list goes. O(n).
let rec list_zip (xs : list<'a>) (ys : list<'b>) : list<'a * 'b> =
  case (xs, ys) of
  | (x :: more_xs, y :: more_ys) -> (x, y) :: list_zip more_xs more_ys
  | _ -> [];

% O(n).
let list_unzip (pairs : list<'a * 'b>) : list<'a> * list<'b> =
  (list_map first pairs, list_map second pairs);

% One sorted list of two. Of equal elements, those of xs come first. O(n).
let list_merge (compare : 'a -> 'a -> int) (xs : list<'a>) (ys : list<'a>) : list<'a> =
  let rec merge (taken : list<'a>) (left : list<'a>) (right : list<'a>) : list<'a> =
    case left of
    | [] -> list_reverse_onto taken right
    | x :: more_left ->
        case right of
        | [] -> list_reverse_onto taken left
        | y :: more_right ->
            if compare x y <= 0 then merge (x :: taken) more_left right
            else merge (y :: taken) left more_right
  in
  merge [] xs ys;

% Sorts by an order such as `int_compare`. Equal elements keep their order. O(n log n).
let list_sort (compare : 'a -> 'a -> int) (xs : list<'a>) : list<'a> =
  % As in counting in binary, the nth element causes one merge for each time that 2 divides
  % n. The latest run comes first.
  let rec add (n : int) (run : list<'a>) (runs : list<list<'a>>) : list<list<'a>> =
    case runs of
    | [] -> [run]
    | earlier :: rest ->
        if n mod 2 = 0 then add (n / 2) (list_merge compare earlier run) rest else run :: runs
  in
  let rec sort (n : int) (runs : list<list<'a>>) (ys : list<'a>) : list<'a> =
    case ys of
    | [] -> list_fold (\later run. list_merge compare run later) [] runs
    | y :: rest -> sort (n + 1) (add n [y] runs) rest
  in
  sort 1 [] xs;
