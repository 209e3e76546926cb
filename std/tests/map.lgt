import "std/basics";
import "std/list";
import "std/map";
import "model";

let of_entries (entries : entries) : map<int, int> =
  build map_insert (map_empty int_compare) entries;

let map_drop (key : int) (_ : int) (map : map<int, int>) : map<int, int> = map_remove key map;

let model_drop (key : int) (_ : int) (model : entries) : entries = model_remove key model;

% The black nodes on each path. The types cannot say that all paths have as many.
let rec black_height (tree : map_tree<int, int>) : int =
  let even (a : int) (b : int) : int = if a = b then a else fail "the paths are uneven" in
  case tree of
  | Tip -> 0
  | Red (left, _, _, right) -> even (black_height left) (black_height right)
  | Black (left, _, _, right) -> 1 + even (black_height left) (black_height right);

let is_balanced (map : map<int, int>) : bool =
  case map of Map (_, tree) -> black_height tree <= bits (map_size map);

test "the entries are in order" (entries : entries) =
  let map = of_entries entries in
  map_to_list map = model_of entries && map_least map = list_first (model_of entries);

test "find gives the last value of a key" (key : int) (entries : entries) =
  map_find key (of_entries entries) = model_find key (model_of entries);

test "remove takes just its keys" (kept : entries) (gone : entries) =
  let all = list_append gone kept in
  map_to_list (build map_drop (of_entries all) gone) = build model_drop (model_of all) gone;

test "insert keeps the balance" (entries : entries) (count : int) =
  is_balanced (of_entries entries) && is_balanced (of_entries (rising count));

test "remove keeps the balance" (kept : entries) (gone : entries) =
  is_balanced (build map_drop (of_entries (list_append gone kept)) gone);
