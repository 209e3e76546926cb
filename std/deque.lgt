% Doubly linked deques. _F is the first cell and _P what comes before it; _L is the last cell and _B
% what comes after. A cell is Link(element, previous, next, itself going back, itself going on).
% The costs are for a deque with one owner. A deque that stays in use is copied before it is
% changed, but not to test it or to read an end.
import "std/basics";
import "std/list";

type deque<'a>(_P, _B, _L, _F) =
  | {_F >< _B, _L >< _P}
  | {nu _S. Link('a, _P, deque<'a>(_S, _B, _L), _S, _F)};

% O(1).
let deque_empty : deque<'a> = {_F >< _B, _L >< _P};

% O(1).
let deque_is_empty (xs : deque<'a>) : bool =
  case xs of
  | {_F >< _B, _L >< _P} -> True
  | otherwise -> False;

% O(1).
let deque_append (xs : deque<'a>) (ys : deque<'a>) : deque<'a> =
  {nu _On _Back. xs[_P, _On, _Back, _F], ys[_Back, _B, _L, _On]};

% O(1).
let deque_push_front (x : 'a) (xs : deque<'a>) : deque<'a> =
  {nu _S. Link(x, _P, xs[_S, _B, _L], _S, _F)};

% O(1).
let deque_push_back (x : 'a) (xs : deque<'a>) : deque<'a> =
  {nu _On _Back. xs[_P, _On, _Back, _F], Link(x, _Back, _B, _L, _On)};

% O(1).
let deque_front (xs : deque<'a>) : option<'a> =
  case xs of
  | {_F >< _B, _L >< _P} -> None
  | {nu _S. Link(x, _P, _[_S, _B, _L], _S, _F)} -> Some x;

% O(1).
let deque_back (xs : deque<'a>) : option<'a> =
  case xs of
  | {_F >< _B, _L >< _P} -> None
  | {nu _On _Back. _[_P, _On, _Back, _F], Link(x, _Back, _B, _L, _On)} -> Some x;

% Removes the first element, if there is one. O(1).
let deque_pop_front (xs : deque<'a>) : deque<'a> =
  case xs of
  | {_F >< _B, _L >< _P} -> {_F >< _B, _L >< _P}
  | {nu _S. Link(_, _P, rest[_S, _B, _L], _S, _F)} -> rest;

% Removes the last element, if there is one. O(1).
let deque_pop_back (xs : deque<'a>) : deque<'a> =
  case xs of
  | {_F >< _B, _L >< _P} -> {_F >< _B, _L >< _P}
  | {nu _On _Back. rest[_P, _On, _Back, _F], Link(_, _Back, _B, _L, _On)} -> rest;

% Combines the elements from the first to the last. O(n).
let rec deque_fold (combine : 'b -> 'a -> 'b) (start : 'b) (xs : deque<'a>) : 'b =
  case xs of
  | {_F >< _B, _L >< _P} -> start
  | {nu _S. Link(x, _P, rest[_S, _B, _L], _S, _F)} -> deque_fold combine (combine start x) rest;

% O(n).
let deque_length (xs : deque<'a>) : int =
  let count (n : int) (_ : 'a) : int = n + 1 in
  deque_fold count 0 xs;

% O(n).
let rec deque_of_list (xs : list<'a>) : deque<'a> =
  case xs of
  | [] -> {_F >< _B, _L >< _P}
  | x :: rest -> deque_push_front x (deque_of_list rest);

% O(n).
let deque_to_list (xs : deque<'a>) : list<'a> =
  let push (earlier : list<'a>) (x : 'a) : list<'a> = x :: earlier in
  list_reverse (deque_fold push [] xs);
