% Arrays, with positions counted from 0. A position outside an array is an error. An array that
% nothing else uses is changed in place, at the costs given here; one that stays in use is copied
% first, which is O(n), so the old one never changes. Reading never copies.
import "std/basics";
import "std/list";

% As a graph, an array is a box of its elements. The fast engine keeps them side by side.
type array<'a> = Array(array_cells<'a>);

type array_cells<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, array_cells<'a>(_Y), _X)};

% An empty array with room for some elements.
private let array_reserve (room : int) : array<'a> = primitive;

% Lets go of an element that is about to be replaced, so that it can have one owner meanwhile.
private let array_forget (position : int) (xs : array<'a>) : array<'a> = primitive;

% O(1).
let array_empty : array<'a> = array_reserve 0;

% `length` times x. O(n).
let array_make (length : int) (x : 'a) : array<'a> = primitive;

% O(1).
let array_length (xs : array<'a>) : int = primitive;

% O(1).
let array_get (position : int) (xs : array<'a>) : 'a = primitive;

% O(1).
let array_set (position : int) (x : 'a) (xs : array<'a>) : array<'a> = primitive;

% Adds x at the end. O(1), amortised.
let array_push (x : 'a) (xs : array<'a>) : array<'a> = primitive;

% Removes the last element, if there is one. O(1).
let array_pop (xs : array<'a>) : array<'a> = primitive;

% O(1).
let array_last (xs : array<'a>) : option<'a> =
  if array_length xs = 0 then None else Some (array_get (array_length xs - 1) xs);

% Applies f to one element. An element that only this array holds can change in place too. O(1).
let array_update (position : int) (f : 'a -> 'a) (xs : array<'a>) : array<'a> =
  let x = array_get position xs in
  let others = array_forget position xs in
  array_set position (f x) others;

% O(1).
let array_swap (i : int) (j : int) (xs : array<'a>) : array<'a> =
  let x = array_get i xs in
  let y = array_get j xs in
  array_set j x (array_set i y xs);

% The array of f 0, f 1 and so on, computed in that order. O(n).
let array_init (length : int) (f : int -> 'a) : array<'a> =
  let rec fill (i : int) (xs : array<'a>) : array<'a> =
    if i = length then xs else fill (i + 1) (array_push (f i) xs)
  in
  fill 0 (array_reserve length);

% Combines the elements from the first to the last. O(n).
let array_fold (combine : 'b -> 'a -> 'b) (start : 'b) (xs : array<'a>) : 'b =
  let rec from (i : int) (so_far : 'b) : 'b =
    if i = array_length xs then so_far else from (i + 1) (combine so_far (array_get i xs))
  in
  from 0 start;

% Combines them from the last to the first. O(n).
let array_fold_back (combine : 'a -> 'b -> 'b) (xs : array<'a>) (start : 'b) : 'b =
  let rec below (i : int) (so_far : 'b) : 'b =
    if i = 0 then so_far else below (i - 1) (combine (array_get (i - 1) xs) so_far)
  in
  below (array_length xs) start;

% Does something with each element, in order. O(n).
let array_each (action : 'a -> unit) (xs : array<'a>) : unit = array_fold (\_ x. action x) () xs;

% O(n).
let array_map (f : 'a -> 'b) (xs : array<'a>) : array<'b> =
  array_init (array_length xs) (\i. f (array_get i xs));

% The same, where f gets the position too. O(n).
let array_map_indexed (f : int -> 'a -> 'b) (xs : array<'a>) : array<'b> =
  array_init (array_length xs) (\i. f i (array_get i xs));

% The elements that pass the test. O(n).
let array_filter (test : 'a -> bool) (xs : array<'a>) : array<'a> =
  array_fold (\kept x. if test x then array_push x kept else kept) array_empty xs;

% The position of the first element that passes the test. O(n).
let array_position (test : 'a -> bool) (xs : array<'a>) : option<int> =
  let rec from (i : int) : option<int> =
    if i = array_length xs then None else if test (array_get i xs) then Some i else from (i + 1)
  in
  from 0;

% The part with a start and a length. O(length).
let array_sub (start : int) (length : int) (xs : array<'a>) : array<'a> =
  array_init length (\i. array_get (start + i) xs);

% O(the length of ys), amortised.
let array_append (xs : array<'a>) (ys : array<'a>) : array<'a> =
  array_fold (\both y. array_push y both) xs ys;

% O(n).
let array_reverse (xs : array<'a>) : array<'a> =
  array_init (array_length xs) (\i. array_get (array_length xs - 1 - i) xs);

% O(n).
let array_of_list (xs : list<'a>) : array<'a> =
  list_fold (\made x. array_push x made) (array_reserve (list_length xs)) xs;

% O(n).
let array_to_list (xs : array<'a>) : list<'a> = array_fold_back list_push xs [];

% As `list_sort`. O(n log n).
let array_sort (compare : 'a -> 'a -> int) (xs : array<'a>) : array<'a> =
  array_of_list (list_sort compare (array_to_list xs));
