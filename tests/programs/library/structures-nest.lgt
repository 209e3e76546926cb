% Elements may be any one-link type, also one made of the same constructors as its container.
import "std/basics";
import "std/dlist";
import "std/list";
import "std/map";
import "std/ring";

let words = map_insert "b" (ring_of_list (list_range 1 2)) (map_empty string_compare);
let words = map_insert "a" ring_empty words;
let listed (entry : pair<string, ring<int>>) : list<int> = ring_to_list (ring_forward (second entry));

dlist_pop_front (dlist_reverse (dlist_push_back (list_range 7 7) (dlist_of_list (list_map listed (map_to_list words)))))

%=> {Cons(Cons(2, Cons(1, Nil)), Cons(Nil, _Y), _X)}
