% A `case` on the result would find another link.
let other (n : int) : int(_Y) = {n[_Y]};
let use (f : int -> int) : int = case f 1 of {n[_X]} -> n;
use other

%=> error type
