% Skip lists, from integers to values, with the grammar of the paper and any number of levels.
% They need no random numbers: between two cells of one level lie at most three of the level below,
% and an insertion raises the middle one of any three that it is about to descend into.
% A search takes O(log n) steps, and each finds its cell among the O(log n) lanes that arrive there.
%
% The costs are for a list with one owner. A search moves through the graph, so it hands the list
% back with its answer; a list that stays in use is copied first.
import "std/basics";
import "std/list";

% Every lane ends back at the header.
type skiplist<'v>(_X) = {nu _End. Skiplist(_End, skiplist_lanes<'v>(_End), _X)};

type skiplist_cells<'v>(_Y, _X) = {_X >< _Y} | {Cell(int, 'v, skiplist_lanes<'v>(_Y), _X)};

% A tower, from the top: each Fork jumps over the cells of the lanes below it.
type skiplist_lanes<'v>(_Y, _X) =
  | {Next(skiplist_cells<'v>(_Y), _X)}
  | {nu _Z. Fork(_Z, skiplist_lanes<'v>(_Z), _X), skiplist_cells<'v>(_Y, _Z)};

% Lanes that are cut above one Fork or Next, between _Up and _Down: a cursor.
type skiplist_at<'v>(_Up, _Down, _Y, _X) =
  | {_X >< _Up, skiplist_lanes<'v>(_Y, _Down)}
  | {Next(Cell(int, 'v, skiplist_at<'v>(_Up, _Down, _Y)), _X)}
  | {nu _Z. Fork(_Z, skiplist_at<'v>(_Up, _Down, _Z), _X), skiplist_cells<'v>(_Y, _Z)}
  | {nu _Z. Fork(_Z, skiplist_lanes<'v>(_Z), _X),
     Cell(int, 'v, skiplist_at<'v>(_Up, _Down, _Y), _Z)};

% O(1).
let skiplist_empty : skiplist<'v> = {nu _End. Skiplist(_End, Next(_End), _X)};

let skiplist_close' (list : skiplist_at<'v>) : skiplist<'v> =
  {nu _U _D _End. Skiplist(_End, list[_U, _D, _End], _X), _U >< _D};

% If three cells lie in the lane just below the Fork under the cursor, raises the middle one.
let skiplist_raise' (list : skiplist_at<'v>) : skiplist_at<'v> =
  case list of
  | {nu _Z _M.
     Fork(_Z, Next(Cell(k1, v1, Next(_M))), _Down), Cell(k2, v2, Next(Cell(k3, v3, Next(_Z))), _M),
     rest[_Z, _Up, _Y, _X]} ->
      {nu _Z _M.
       Fork(_M, Next(Cell(k1, v1, Next(_M))), _Down),
       Cell(k2, v2, Fork(_Z, Next(Cell(k3, v3, Next(_Z)))), _M), rest[_Z, _Up, _Y, _X]}
  | {nu _Z _A _M _C _T0 _T1 _T2 _T3.
     Fork(_Z, Fork(_A, _T0), _Down), Cell(k1, v1, Fork(_M, _T1), _A),
     Cell(k2, v2, Fork(_C, _T2), _M), Cell(k3, v3, Fork(_Z, _T3), _C),
     rest[_Z, _A, _M, _C, _T0, _T1, _T2, _T3, _Up, _Y, _X]} ->
      {nu _Z _A _M _C _T0 _T1 _T2 _T3.
       Fork(_M, Fork(_A, _T0), _Down), Cell(k1, v1, Fork(_M, _T1), _A),
       Cell(k2, v2, Fork(_Z, Fork(_C, _T2)), _M), Cell(k3, v3, Fork(_Z, _T3), _C),
       rest[_Z, _A, _M, _C, _T0, _T1, _T2, _T3, _Up, _Y, _X]}
  | otherwise -> list;

% Moves the cursor along its lane, past every cell whose key is less than `key`.
let rec skiplist_run' (key : int) (list : skiplist_at<'v>) : skiplist_at<'v> =
  case list of
  | {nu _Z _Low _T. Fork(_Z, _Low, _Down), Cell(k, v, _T, _Z), rest[_Z, _Low, _T, _Up, _Y, _X]} ->
      if k < key then
        skiplist_run' key
          {nu _Z _Low _U. Fork(_Z, _Low, _U), Cell(k, v, _Up, _Z),
           rest[_Z, _Low, _Down, _U, _Y, _X]}
      else
        {nu _Z _Low _T. Fork(_Z, _Low, _Down), Cell(k, v, _T, _Z), rest[_Z, _Low, _T, _Up, _Y, _X]}
  | {nu _Z _T. Next(_Z, _Down), Cell(k, v, _T, _Z), rest[_Z, _T, _Up, _Y, _X]} ->
      if k < key then
        skiplist_run' key {nu _Z _U. Next(_Z, _U), Cell(k, v, _Up, _Z), rest[_Z, _Down, _U, _Y, _X]}
      else {nu _Z _T. Next(_Z, _Down), Cell(k, v, _T, _Z), rest[_Z, _T, _Up, _Y, _X]}
  | otherwise -> list;

% Moves the cursor to the Next that leads to the least key from `key` on. With `making_room` it
% leaves no three cells in a row on its way.
let rec skiplist_seek' (key : int) (making_room : bool) (list : skiplist_at<'v>) : skiplist_at<'v> =
  let along = skiplist_run' key list in
  case if making_room then skiplist_run' key (skiplist_raise' along) else along of
  | {nu _Z _Low. Fork(_Z, _Low, _Down), rest[_Z, _Low, _Up, _Y, _X]} ->
      skiplist_seek' key making_room {nu _Z _U. Fork(_Z, _Up, _U), rest[_Z, _Down, _U, _Y, _X]}
  | {bottom[_Up, _Down, _Y, _X]} -> bottom;

% Puts a cell after the Next under the cursor.
let skiplist_grow' (key : int) (value : 'v) (list : skiplist_at<'v>) : skiplist_at<'v> =
  case list of
  | {nu _Z. Next(_Z, _Down), rest[_Z, _Up, _Y, _X]} ->
      {nu _Z. Next(Cell(key, value, Next(_Z)), _Down), rest[_Z, _Up, _Y, _X]}
  | otherwise -> list;

% Adds the key, or replaces its value. O(log² n).
let skiplist_insert (key : int) (value : 'v) (list : skiplist<'v>) : skiplist<'v> =
  % The top lane must be empty, so that a cell can be raised into it.
  let top : skiplist_at<'v> =
    case list of
    | {nu _End. Skiplist(_End, Fork(_End, lanes[_End]), _X)} ->
        {_X >< _Up, Fork(_Y, lanes[_Y], _Down)}
    | {nu _End. Skiplist(_End, lanes[_End], _X)} -> {_X >< _Up, Fork(_Y, lanes[_Y], _Down)}
  in
  let at = skiplist_seek' key True top in
  skiplist_close'
    (case at of
     | {nu _Z _T. Next(_Z, _Down), Cell(k, v, _T, _Z), rest[_Z, _T, _Up, _Y, _X]} ->
         let kept = if k = key then value else v in
         let same = {nu _Z _T. Next(_Z, _Down), Cell(k, kept, _T, _Z), rest[_Z, _T, _Up, _Y, _X]} in
         if k = key then same else skiplist_grow' key value same
     | otherwise -> skiplist_grow' key value at);

% Follows the lowest lane up to the key `high`, and collects the entries in reverse.
let rec skiplist_scan'
    (high : int)
    (found : list<int * 'v>)
    (list : skiplist_at<'v>)
    : list<int * 'v> * skiplist<'v> =
  case list of
  | {nu _Z _T. Next(_Z, _Down), Cell(k, v, _T, _Z), rest[_Z, _T, _Up, _Y, _X]} ->
      let past = {nu _Z _U. Next(_Z, _U), Cell(k, v, _Up, _Z), rest[_Z, _Down, _U, _Y, _X]} in
      if k > high then (found, skiplist_close' past)
      else skiplist_scan' high ((k, v) :: found) (skiplist_seek' k False past)
  | otherwise -> (found, skiplist_close' list);

% The entries with keys from low to high, both included, in order; and the list.
% O(log² n), and O(1) more for each entry.
let skiplist_range (low : int) (high : int) (list : skiplist<'v>) : list<int * 'v> * skiplist<'v> =
  case list of
  | {nu _End. Skiplist(_End, lanes[_End], _X)} ->
      let (reversed, whole) =
        skiplist_scan' high [] (skiplist_seek' low False {_X >< _Up, lanes[_Y, _Down]})
      in
      (list_reverse reversed, whole);

% The key's value, and the list. O(log² n).
let skiplist_find (key : int) (list : skiplist<'v>) : option<'v> * skiplist<'v> =
  case skiplist_range key key list of
  | ([], whole) -> (None, whole)
  | ((_, v) :: _, whole) -> (Some v, whole);

% The entries in the order of their keys. O(n).
let skiplist_to_list (list : skiplist<'v>) : list<int * 'v> =
  first (skiplist_range (-2305843009213693952) 2305843009213693951 list);
