% Ordinary lists. They have one link, so they are shared and never copied: the costs hold whether
% or not a list stays in use.
import "std/basics";

type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};

% O(1).
let list_empty : list<'a> = {Nil(_X)};

% O(1).
let list_is_empty (xs : list<'a>) : bool =
  case xs of
  | {Nil(_X)} -> {True(_X)}
  | otherwise -> {False(_X)};

% Adds x at the front. O(1).
let list_push (x : 'a) (xs : list<'a>) : list<'a> = {Cons(x, xs, _X)};

% O(1).
let list_first (xs : list<'a>) : option<'a> =
  case xs of
  | {Nil(_X)} -> {None(_X)}
  | {Cons(x, _, _X)} -> {Some(x, _X)};

% Removes the first element, if there is one. O(1).
let list_pop (xs : list<'a>) : list<'a> =
  case xs of
  | {Nil(_X)} -> {Nil(_X)}
  | {Cons(_, rest, _X)} -> rest;

% Combines the elements from the first to the last. O(n).
let rec list_fold (combine : 'b -> 'a -> 'b) (start : 'b) (xs : list<'a>) : 'b =
  case xs of
  | {Nil(_X)} -> start
  | {Cons(x, rest, _X)} -> list_fold combine (combine start x) rest;

% O(n).
let list_length (xs : list<'a>) : int =
  let count (n : int) (_ : 'a) : int = n + 1 in
  list_fold count 0 xs;

% The elements of xs in reverse, and then those of ys. O(n) in the length of xs.
let rec list_reverse_onto (xs : list<'a>) (ys : list<'a>) : list<'a> =
  case xs of
  | {Nil(_X)} -> ys
  | {Cons(x, rest, _X)} -> list_reverse_onto rest {Cons(x, ys, _X)};

% O(n).
let list_reverse (xs : list<'a>) : list<'a> = list_reverse_onto xs {Nil(_X)};

% O(n) in the length of xs.
let list_append (xs : list<'a>) (ys : list<'a>) : list<'a> = list_reverse_onto (list_reverse xs) ys;

% O(n).
let rec list_map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | {Nil(_X)} -> {Nil(_X)}
  | {Cons(x, rest, _X)} -> list_push (f x) (list_map f rest);

% The elements that pass the test. O(n).
let rec list_filter (test : 'a -> bool) (xs : list<'a>) : list<'a> =
  case xs of
  | {Nil(_X)} -> {Nil(_X)}
  | {Cons(x, rest, _X)} ->
      if test x then list_push x (list_filter test rest) else list_filter test rest;

% The element at a position, counted from 0. O(n).
let rec list_at (position : int) (xs : list<'a>) : option<'a> =
  case xs of
  | {Nil(_X)} -> {None(_X)}
  | {Cons(x, rest, _X)} -> if position = 0 then {Some(x, _X)} else list_at (position - 1) rest;

% The integers from low to high, both included. O(n).
let list_range (low : int) (high : int) : list<int> =
  let rec down (n : int) (later : list<int>) : list<int> =
    if n = low then {Cons(n, later, _X)} else down (n - 1) {Cons(n, later, _X)}
  in
  if high < low then {Nil(_X)} else down high {Nil(_X)};
