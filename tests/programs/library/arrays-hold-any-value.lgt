import "std/array";
import "std/dlist";
import "std/ring";

let rings = array_update 1 (ring_insert 3) (array_make 2 (ring_of_list [1, 2]));
let queues = array_update 0 (dlist_push_back 2) (array_make 2 (dlist_of_list [1]));
(array_to_list (array_map ring_to_list rings) = [[1, 2], [3, 1, 2]], dlist_length (array_get 0 queues))
%=> {Pair(True, 2, _X)}
