% Hash maps. Keys are told apart by `=`, and equal keys must have equal hashes. A map that nothing
% else uses is changed in place, at the expected and amortised costs given here; one that stays in
% use is copied first, which is O(n). Reading never copies. To keep old versions, use std/map.
import "std/basics";
import "std/list";
import "std/array";

% The keys and the values lie in two arrays, in the order in which they came, except that a removal
% moves the last entry into the gap. An array of slots, at most half full, has the position of each
% entry, or -1. A search begins where the hash says, and goes down until it meets a free slot.
type hashmap<'k, 'v> = Hashmap(('k -> int), array<int>, array<'k>, array<'v>);

% The hash of an integer key. O(1).
let int_hash (number : int) : int = number;

% O(the length of the text).
let string_hash (text : string) : int = primitive;

% One hash of two, for a key with several parts. O(1).
let hash_combine (a : int) (b : int) : int = primitive;

private let hash_place (hash : int) (places : int) : int = primitive;

private let below (place : int) (slots : array<int>) : int =
  if place = 0 then array_length slots - 1 else place - 1;

% The slot of a key, or the free one where it would go.
private let rec search (key : 'k) (slots : array<int>) (keys : array<'k>) (place : int) : int =
  let entry = array_get place slots in
  if entry < 0 then place
  else if array_get entry keys = key then place
  else search key slots keys (below place slots);

private let rec slot_with (entry : int) (slots : array<int>) (place : int) : int =
  if array_get place slots = entry then place else slot_with entry slots (below place slots);

private let slots_for (hash : 'k -> int) (keys : array<'k>) : array<int> =
  let places = 4 * array_length keys in
  let rec fill (entry : int) (slots : array<int>) : array<int> =
    if entry = array_length keys then slots
    else
      let place = slot_with (-1) slots (hash_place (hash (array_get entry keys)) places) in
      fill (entry + 1) (array_set place entry slots)
  in
  fill 0 (array_make places (-1));

private let add_entry
    (hash : 'k -> int)
    (slots : array<int>)
    (keys : array<'k>)
    (values : array<'v>)
    (place : int)
    (key : 'k)
    (value : 'v)
    : hashmap<'k, 'v> =
  let entry = array_length keys in
  let more = array_push key keys in
  let placed =
    if 2 * entry < array_length slots then array_set place entry slots else slots_for hash more
  in
  Hashmap (hash, placed, more, array_push value values);

% Takes the hash of the keys, such as `int_hash` or `string_hash`. O(1).
let hashmap_empty (hash : 'k -> int) : hashmap<'k, 'v> =
  Hashmap (hash, array_make 4 (-1), array_empty, array_empty);

% O(1).
let hashmap_size (map : hashmap<'k, 'v>) : int =
  case map of Hashmap (_, _, keys, _) -> array_length keys;

% O(1).
let hashmap_find (key : 'k) (map : hashmap<'k, 'v>) : option<'v> =
  let Hashmap (hash, slots, keys, values) = map in
  let entry =
    array_get (search key slots keys (hash_place (hash key) (array_length slots))) slots
  in
  if entry < 0 then None else Some (array_get entry values);

% O(1).
let hashmap_contains (key : 'k) (map : hashmap<'k, 'v>) : bool =
  case hashmap_find key map of
  | Some _ -> True
  | None -> False;

% Gives the key f of its value, or f of `default` if it has none. A value that only this map holds
% can change in place too. O(1).
let hashmap_update
    (key : 'k)
    (default : 'v)
    (f : 'v -> 'v)
    (map : hashmap<'k, 'v>)
    : hashmap<'k, 'v> =
  let Hashmap (hash, slots, keys, values) = map in
  let place = search key slots keys (hash_place (hash key) (array_length slots)) in
  let entry = array_get place slots in
  if entry < 0 then add_entry hash slots keys values place key (f default)
  else Hashmap (hash, slots, keys, array_update entry f values);

% Adds 1 to the value of each key in a list, beginning from 0. O(1) for each.
let rec hashmap_tally (all : list<'k>) (map : hashmap<'k, int>) : hashmap<'k, int> =
  let Hashmap (hash, slots, keys, counts) = map in
  let places = array_length slots in
  let rec next (later : list<'k>) (counts : array<int>) : hashmap<'k, int> =
    case later of
    | key :: rest -> count key rest counts (hash_place (hash key) places)
    | [] -> Hashmap (hash, slots, keys, counts)
  % The count is fetched early, so that its cache miss overlaps that of the key.
  and count (key : 'k) (rest : list<'k>) (counts : array<int>) (place : int) : hashmap<'k, int> =
    let entry = array_get place slots in
    if entry < 0 then hashmap_tally rest (add_entry hash slots keys counts place key 1)
    else
      let n = array_get entry counts in
      if array_get entry keys = key then next rest (array_set entry (n + 1) counts)
      else count key rest counts (below place slots)
  in
  next all counts;

% Adds an entry, or replaces the value of its key. O(1).
let hashmap_insert (key : 'k) (value : 'v) (map : hashmap<'k, 'v>) : hashmap<'k, 'v> =
  let Hashmap (hash, slots, keys, values) = map in
  let place = search key slots keys (hash_place (hash key) (array_length slots)) in
  let entry = array_get place slots in
  if entry < 0 then add_entry hash slots keys values place key value
  else Hashmap (hash, slots, keys, array_set entry value values);

% Frees the slot `gap`. Each entry below it whose search would pass the gap moves up into it.
private let rec close_gap
    (home : int -> int)
    (gap : int)
    (place : int)
    (slots : array<int>)
    : array<int> =
  let entry = array_get place slots in
  let places = array_length slots in
  let next = below place slots in
  if entry < 0 then array_set gap (-1) slots
  else if (home entry - place + places) mod places < (gap - place + places) mod places then
    close_gap home gap next slots
  else close_gap home place next (array_set gap entry slots);

private let fill_with_last (position : int) (xs : array<'a>) : array<'a> =
  let last = array_get (array_length xs - 1) xs in
  array_pop (array_set position last xs);

% Does nothing where the key has no entry. O(1).
let hashmap_remove (key : 'k) (map : hashmap<'k, 'v>) : hashmap<'k, 'v> =
  let Hashmap (hash, slots, keys, values) = map in
  let places = array_length slots in
  let home (entry : int) : int = hash_place (hash (array_get entry keys)) places in
  let place = search key slots keys (hash_place (hash key) places) in
  let entry = array_get place slots in
  if entry < 0 then Hashmap (hash, slots, keys, values)
  else
    let last = array_length keys - 1 in
    let next = below place slots in
    let freed = close_gap home place next slots in
    let moved =
      if entry = last then freed else array_set (slot_with last freed (home last)) entry freed
    in
    Hashmap (hash, moved, fill_with_last entry keys, fill_with_last entry values);

% Combines the entries in their order, which does not depend on the hashes. O(n).
let hashmap_fold (combine : 'b -> 'k -> 'v -> 'b) (start : 'b) (map : hashmap<'k, 'v>) : 'b =
  let Hashmap (_, _, keys, values) = map in
  let rec from (i : int) (so_far : 'b) : 'b =
    if i = array_length keys then so_far
    else from (i + 1) (combine so_far (array_get i keys) (array_get i values))
  in
  from 0 start;

% Applies f to each value. O(n).
let hashmap_map (f : 'v -> 'w) (map : hashmap<'k, 'v>) : hashmap<'k, 'w> =
  let Hashmap (hash, slots, keys, values) = map in
  Hashmap (hash, slots, keys, array_map f values);

% O(n).
let hashmap_keys (map : hashmap<'k, 'v>) : list<'k> =
  case map of Hashmap (_, _, keys, _) -> array_to_list keys;

% O(n).
let hashmap_values (map : hashmap<'k, 'v>) : list<'v> =
  case map of Hashmap (_, _, _, values) -> array_to_list values;

% O(n).
let hashmap_to_list (map : hashmap<'k, 'v>) : list<'k * 'v> =
  list_reverse (hashmap_fold (\earlier key value. (key, value) :: earlier) [] map);

% Of two entries with one key, the later value stays. O(n).
let hashmap_of_list (hash : 'k -> int) (entries : list<'k * 'v>) : hashmap<'k, 'v> =
  list_fold (\map (key, value). hashmap_insert key value map) (hashmap_empty hash) entries;
