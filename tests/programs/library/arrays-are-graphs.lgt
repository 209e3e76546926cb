% An array can be written, matched and compared as the graph that it prints as.
import "std/array";
import "std/dlist";

let written = {Array({Cons(1, Cons(2, _Y), _X)}, _X)};
let made = array_init 2 (\i. i + 1);
let _ = Log (written = made, array_get 1 written, array_push 3 written);
let _ = Log (case made of Array cells -> dlist_length cells);
let _ = Log (case made of {Array({Cons(x, rest[_Y], _X)}, _X)} -> x | _ -> 0);
let _ = Log (array_get 0 (array_make 1 (\(n : int). n + 1)) 1);
array_of_list [made, array_empty]
%=> > {Tuple(True, 2, Array({Cons(1, Cons(2, Cons(3, _Y)), _X)}), _X)}
%=> > {2(_X)}
%=> > {1(_X)}
%=> > {2(_X)}
%=> {Array({Cons(Array({Cons(1, Cons(2, _Y), _X)}), Cons(Array({_X >< _Y}), _Y), _X)}, _X)}
