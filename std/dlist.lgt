% Difference lists: lists from a head _X to an open end _Y, so that both ends are within reach.
% The costs are for a list with one owner. A list that stays in use is copied before it is changed,
% but not to test it or to read an end.
import "std/basics";
import "std/list";

type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};

% O(1).
let dlist_empty : dlist<'a> = {_X >< _Y};

% O(1).
let dlist_is_empty (xs : dlist<'a>) : bool =
  case xs of
  | {_X >< _Y} -> True
  | otherwise -> False;

% O(1).
let dlist_append (xs : dlist<'a>) (ys : dlist<'a>) : dlist<'a> = {xs[ys[_Y], _X]};

% O(1).
let dlist_push_front (x : 'a) (xs : dlist<'a>) : dlist<'a> = {Cons(x, xs[_Y], _X)};

% O(1).
let dlist_push_back (x : 'a) (xs : dlist<'a>) : dlist<'a> = {xs[Cons(x, _Y), _X]};

% O(1).
let dlist_front (xs : dlist<'a>) : option<'a> =
  case xs of
  | {_X >< _Y} -> None
  | {Cons(x, _[_Y], _X)} -> Some x;

% O(1).
let dlist_back (xs : dlist<'a>) : option<'a> =
  case xs of
  | {_X >< _Y} -> None
  | {_[Cons(x, _Y), _X]} -> Some x;

% Removes the first element, if there is one. O(1).
let dlist_pop_front (xs : dlist<'a>) : dlist<'a> =
  case xs of
  | {_X >< _Y} -> {_X >< _Y}
  | {Cons(_, rest[_Y], _X)} -> rest;

% Removes the last element, if there is one. O(1).
let dlist_pop_back (xs : dlist<'a>) : dlist<'a> =
  case xs of
  | {_X >< _Y} -> {_X >< _Y}
  | {rest[Cons(_, _Y), _X]} -> rest;

% Combines the elements from the first to the last. O(n).
let rec dlist_fold (combine : 'b -> 'a -> 'b) (start : 'b) (xs : dlist<'a>) : 'b =
  case xs of
  | {_X >< _Y} -> start
  | {Cons(x, rest[_Y], _X)} -> dlist_fold combine (combine start x) rest;

% O(n).
let dlist_length (xs : dlist<'a>) : int =
  let count (n : int) (_ : 'a) : int = n + 1 in
  dlist_fold count 0 xs;

% O(n).
let rec dlist_map (f : 'a -> 'b) (xs : dlist<'a>) : dlist<'b> =
  case xs of
  | {_X >< _Y} -> {_X >< _Y}
  | {Cons(x, rest[_Y], _X)} -> dlist_push_front (f x) (dlist_map f rest);

% O(n).
let rec dlist_reverse (xs : dlist<'a>) : dlist<'a> =
  case xs of
  | {_X >< _Y} -> {_X >< _Y}
  | {Cons(x, rest[_Y], _X)} -> dlist_push_back x (dlist_reverse rest);

% O(n).
let rec dlist_of_list (xs : list<'a>) : dlist<'a> =
  case xs of
  | [] -> {_X >< _Y}
  | x :: rest -> dlist_push_front x (dlist_of_list rest);

% Closes the open end. O(1).
let dlist_to_list (xs : dlist<'a>) : list<'a> = {xs[Nil, _X]};
