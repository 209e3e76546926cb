% Rings: the last cell leads back to the first, which is the current one.
% The costs are for a ring with one owner. A ring that stays in use is copied before it is changed.
import "std/basics";
import "std/list";

type ring<'a>(_X) = Empty | {Cell('a, ring_arc<'a>(_X), _X)};

type ring_arc<'a>(_Y, _X) = {_X >< _Y} | {Cell('a, ring_arc<'a>(_Y), _X)};

% O(1).
let ring_empty : ring<'a> = Empty;

% O(1).
let ring_is_empty (ring : ring<'a>) : bool =
  case ring of
  | Empty -> True
  | otherwise -> False;

% O(1).
let ring_current (ring : ring<'a>) : option<'a> =
  case ring of
  | Empty -> None
  | {Cell(x, _[_X], _X)} -> Some x;

% Puts x before the current element, and makes it the current one. O(1).
let ring_insert (x : 'a) (ring : ring<'a>) : ring<'a> =
  case ring of
  | Empty -> {Cell(x, _X, _X)}
  | {Cell(current, rest[_X], _X)} -> {Cell(x, Cell(current, rest[_X]), _X)};

% Removes the current element, if there is one. The next becomes current. O(1).
let ring_remove (ring : ring<'a>) : ring<'a> =
  case ring of
  | {nu _Second. Cell(_, _Second, _X), Cell(next, rest[_X], _Second)} -> {Cell(next, rest[_X], _X)}
  | otherwise -> Empty;

% Makes the next element current. O(1).
let ring_forward (ring : ring<'a>) : ring<'a> =
  case ring of
  | Empty -> Empty
  | {Cell(x, rest[_X], _X)} -> {rest[Cell(x, _X), _X]};

% Makes the previous element current. O(1).
let ring_backward (ring : ring<'a>) : ring<'a> =
  case ring of
  | Empty -> Empty
  | {rest[Cell(x, _X), _X]} -> {Cell(x, rest[_X], _X)};

% The first element of the list is the current one. O(n).
let rec ring_of_list (xs : list<'a>) : ring<'a> =
  case xs of
  | [] -> Empty
  | x :: rest -> ring_insert x (ring_of_list rest);

% Once round, from the current element. O(n).
let rec ring_to_list (ring : ring<'a>) : list<'a> =
  case ring_current ring of
  | None -> []
  | Some x -> x :: ring_to_list (ring_remove ring);
