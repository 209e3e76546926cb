import "imported/stack" as Stack;
import "std/map" as Map;
import "std/basics";

let push = 1;
let s : Stack.stack = Stack.push push Stack.empty;
let m : Map.map<int, int> = Map.map_insert 1 2 (Map.empty int_compare);

{Both(s, (Map.find 1 m), Stack.size, _X)}

%=> {Both(Cons(2, Nil), Some(2), 0, _X)}
