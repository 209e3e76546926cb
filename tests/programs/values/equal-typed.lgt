import "std/list";

let same a b = a = b;
let is_empty (xs : list<int>) = xs = [];
let is_one n = n = 1;

(same [1] [1], same 1 2, same 0.5 0.5, is_empty [2], is_one 1, True != False)

%=> {Tuple(True, False, True, False, True, True, _X)}
