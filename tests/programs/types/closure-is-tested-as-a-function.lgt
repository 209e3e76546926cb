% Every function in a box has the arrow, so the partial application need only be a function.
type box(_X) = {Box((int -> int), _X)} | {Box(string, _X)};
let use (b : box) : int = case b of {Box(g : (int -> int), _X)} -> g 0 | {Box(s : string, _X)} -> 0;
let first (x : 'a) (n : int) : 'a = x;
let f = first 7;
use {Box(f, _X)}

%=> {7(_X)}
