% What the tests of the search structures compare with: a list of entries, sorted by key.
import "std/basics";
import "std/list";

type entries = list<int * int>;

let rec model_insert (key : int) (value : int) (model : entries) : entries =
  case model of
  | [] -> [(key, value)]
  | (k, v) :: rest ->
      if key < k then (key, value) :: model
      else if key = k then (key, value) :: rest
      else (k, v) :: model_insert key value rest;

% Inserts the entries in turn.
let rec build (insert : int -> int -> 'a -> 'a) (start : 'a) (entries : entries) : 'a =
  case entries of
  | [] -> start
  | (key, value) :: rest -> build insert (insert key value start) rest;

let model_of (entries : entries) : entries = build model_insert [] entries;

let model_range (low : int) (high : int) (model : entries) : entries =
  let is_within (entry : int * int) : bool = low <= first entry && first entry <= high in
  list_filter is_within model;

let model_find (key : int) (model : entries) : option<int> =
  case model_range key key model of
  | [] -> None
  | (_, value) :: _ -> Some value;

let model_remove (key : int) (model : entries) : entries =
  let stays (entry : int * int) : bool = first entry != key in
  list_filter stays model;

% Up to 200 entries whose keys rise: the worst order for a plain search tree.
let rising (count : int) : entries =
  let entry (key : int) : int * int = (key, key) in
  list_map entry (list_range 1 (count mod 101 + 100));

% How many binary digits n has.
let rec bits (n : int) : int = if n = 0 then 0 else 1 + bits (n / 2);

let larger (a : int) (b : int) : int = if a > b then a else b;

% The list without its last element.
let but_last (xs : list<'a>) : list<'a> = list_reverse (list_pop (list_reverse xs));
