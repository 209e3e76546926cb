import "std/basics";
import "std/list";
import "std/threaded";
import "model";

let of_entries (entries : entries) : threaded<int> = build threaded_insert threaded_empty entries;

test "the entries are in order" (entries : entries) =
  threaded_to_list (of_entries entries) = model_of entries;

test "find gives the last value of a key, and changes nothing" (key : int) (entries : entries) =
  let whole = of_entries entries in
  threaded_find key whole = (model_find key (model_of entries), whole);

test "range gives the entries between two keys" (low : int) (high : int) (entries : entries) =
  let whole = of_entries entries in
  threaded_range low high whole = (model_range low high (model_of entries), whole);

% By the subtrees, where `threaded_to_list` follows the threads.
let rec in_order (tree : threaded_part<int>) (later : entries) : entries =
  case tree of
  | {Thread(_Next, _X)} -> later
  | {Node(key, value, left[_X], right[_Next], _X)} ->
      in_order {left[_Next, _X]} ((key, value) :: in_order {right[_Next, _X]} later);

test "the subtrees are in order" (entries : entries) =
  case of_entries entries of
  | {nu _End. Threaded(_End, root[_End], _X)} -> in_order {root[_Next, _X]} [] = model_of entries;
