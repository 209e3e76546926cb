% The `case` on the result finds the link that the arrow promises.
let other (n : int) : int(_Y) = {n[_Y]};
let use (f : int -> int) : int = case f 1 of {n[_X]} -> n;
use other

%=> {1(_X)}
