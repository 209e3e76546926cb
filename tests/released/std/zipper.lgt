% Zippers: a sequence with a cursor between two elements. Old versions share their cells with new
% ones, so the costs hold whether or not a zipper stays in use.
import "std/basics";
import "std/list";

% The elements before the cursor, the nearest first, and those after it.
type zipper<'a>(_X) = {Zipper(list<'a>, list<'a>, _X)};

% The cursor is at the start. O(1).
let zipper_of_list (xs : list<'a>) : zipper<'a> = {Zipper(Nil, xs, _X)};

% O(n).
let zipper_to_list (zipper : zipper<'a>) : list<'a> =
  case zipper of {Zipper(before, after, _X)} -> list_reverse_onto before after;

% The element before the cursor. O(1).
let zipper_before (zipper : zipper<'a>) : option<'a> =
  case zipper of {Zipper(before, _, _X)} -> list_first before;

% The element after the cursor. O(1).
let zipper_after (zipper : zipper<'a>) : option<'a> =
  case zipper of {Zipper(_, after, _X)} -> list_first after;

% Moves the cursor, unless it is at the start. O(1).
let zipper_left (zipper : zipper<'a>) : zipper<'a> =
  case zipper of
  | {Zipper(Cons(x, before), after, _X)} -> {Zipper(before, Cons(x, after), _X)}
  | otherwise -> zipper;

% Moves the cursor, unless it is at the end. O(1).
let zipper_right (zipper : zipper<'a>) : zipper<'a> =
  case zipper of
  | {Zipper(before, Cons(x, after), _X)} -> {Zipper(Cons(x, before), after, _X)}
  | otherwise -> zipper;

% Puts x before the cursor. O(1).
let zipper_insert (x : 'a) (zipper : zipper<'a>) : zipper<'a> =
  case zipper of {Zipper(before, after, _X)} -> {Zipper(Cons(x, before), after, _X)};

% Removes the element before the cursor, if there is one. O(1).
let zipper_remove_before (zipper : zipper<'a>) : zipper<'a> =
  case zipper of
  | {Zipper(Cons(_, before), after, _X)} -> {Zipper(before, after, _X)}
  | otherwise -> zipper;

% Removes the element after the cursor, if there is one. O(1).
let zipper_remove_after (zipper : zipper<'a>) : zipper<'a> =
  case zipper of
  | {Zipper(before, Cons(_, after), _X)} -> {Zipper(before, after, _X)}
  | otherwise -> zipper;
