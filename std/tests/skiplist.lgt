import "std/basics";
import "std/list";
import "std/skiplist";
import "model";

let of_entries (entries : entries) : skiplist<int> = build skiplist_insert skiplist_empty entries;

test "the entries are in order" (entries : entries) =
  skiplist_to_list (of_entries entries) = model_of entries;

test "find gives the last value of a key, and changes nothing" (key : int) (entries : entries) =
  let whole = of_entries entries in
  skiplist_find key whole = (model_find key (model_of entries), whole);

test "range gives the entries between two keys" (low : int) (high : int) (entries : entries) =
  let whole = of_entries entries in
  skiplist_range low high whole = (model_range low high (model_of entries), whole);

let rec height (lanes : skiplist_lanes<int>) : int =
  case lanes of
  | {Next(_[_Y], _X)} -> 1
  | {nu _Z. Fork(_Z, below[_Z], _X), _[_Y, _Z]} -> 1 + height {below[_Y, _X]};

% The cells in the top lane.
let onward (lanes : skiplist_lanes<int>) : skiplist_cells<int> =
  case lanes of
  | {Next(cells[_Y], _X)} -> cells
  | {nu _Z. Fork(_Z, _[_Z], _X), cells[_Y, _Z]} -> {cells[_Y, _X]};

% The top lane has at most `room` cells, whose towers are all as high, and a Fork jumps over at most
% three cells of the lane below.
let rec is_balanced (room : int) (lanes : skiplist_lanes<int>) : bool =
  let is_balanced_below =
    case lanes of
    | {Next(_[_Y], _X)} -> True
    | {nu _Z. Fork(_Z, below[_Z], _X), _[_Y, _Z]} -> is_balanced 3 {below[_Y, _X]}
  in
  is_balanced_below
    && (case onward lanes of
        | {_X >< _Y} -> True
        | {Cell(_, _, tower[_Y], _X)} ->
            room > 0 && height tower = height lanes && is_balanced (room - 1) tower);

let lanes_of (entries : entries) : skiplist_lanes<int> =
  case of_entries entries of {nu _End. Skiplist(_End, lanes[_End], _X)} -> {lanes[_Y, _X]};

test "a lane jumps over at most three cells" (entries : entries) = is_balanced 3 (lanes_of entries);

test "rising keys leave few lanes, in balance" (count : int) =
  let entries = rising count in
  let lanes = lanes_of entries in
  is_balanced 3 lanes && height lanes <= 1 + bits (list_length entries);
