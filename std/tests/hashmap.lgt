% The hash is drawn too. Its results are often equal, so keys collide far more than in real use.
import "std/basics";
import "std/list";
import "std/hashmap";
import "model";

let sorted (map : hashmap<int, int>) : entries =
  list_sort (\a b. int_compare (first a) (first b)) (hashmap_to_list map);

test "find gives the last value of a key" (hash : int -> int) (key : int) (entries : entries) =
  hashmap_find key (hashmap_of_list hash entries) = model_find key (model_of entries);

test "remove takes just its keys" (hash : int -> int) (kept : entries) (gone : entries) =
  let all = list_append gone kept in
  let map = build (\key _ map. hashmap_remove key map) (hashmap_of_list hash all) gone in
  let model = build (\key _ model. model_remove key model) (model_of all) gone in
  sorted map = model && list_all (\(key, _). hashmap_find key map = model_find key model) all;

test "the order does not depend on the hash" (hash : int -> int) (entries : entries) =
  hashmap_to_list (hashmap_of_list hash entries)
    = hashmap_to_list (hashmap_of_list int_hash entries);
