% Zippers: a sequence with a cursor between two elements. Old versions share their cells with new
% ones, so the costs hold whether or not a zipper stays in use.
import "std/basics";
import "std/list";

% The elements before the cursor, the nearest first, and those after it.
type zipper<'a> = Zipper(list<'a>, list<'a>);

% The cursor is at the start. O(1).
let zipper_of_list (xs : list<'a>) : zipper<'a> = Zipper ([], xs);

% O(n).
let zipper_to_list (zipper : zipper<'a>) : list<'a> =
  case zipper of Zipper (before, after) -> list_reverse_onto before after;

% The element before the cursor. O(1).
let zipper_before (zipper : zipper<'a>) : option<'a> =
  case zipper of Zipper (before, _) -> list_first before;

% The element after the cursor. O(1).
let zipper_after (zipper : zipper<'a>) : option<'a> =
  case zipper of Zipper (_, after) -> list_first after;

% Moves the cursor, unless it is at the start. O(1).
let zipper_left (zipper : zipper<'a>) : zipper<'a> =
  case zipper of
  | Zipper (x :: before, after) -> Zipper (before, x :: after)
  | _ -> zipper;

% Moves the cursor, unless it is at the end. O(1).
let zipper_right (zipper : zipper<'a>) : zipper<'a> =
  case zipper of
  | Zipper (before, x :: after) -> Zipper (x :: before, after)
  | _ -> zipper;

% Puts x before the cursor. O(1).
let zipper_insert (x : 'a) (zipper : zipper<'a>) : zipper<'a> =
  case zipper of Zipper (before, after) -> Zipper (x :: before, after);

% Removes the element before the cursor, if there is one. O(1).
let zipper_remove_before (zipper : zipper<'a>) : zipper<'a> =
  case zipper of
  | Zipper (_ :: before, after) -> Zipper (before, after)
  | _ -> zipper;

% Removes the element after the cursor, if there is one. O(1).
let zipper_remove_after (zipper : zipper<'a>) : zipper<'a> =
  case zipper of
  | Zipper (before, _ :: after) -> Zipper (before, after)
  | _ -> zipper;
