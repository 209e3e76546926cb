% Only its signature tells the function apart, and the closure does not pass that test.
type box(_X) = {Box((int -> int), _X)} | {Box((string -> string), _X)};
let const (x : 'a) : int -> 'a = (\n : int. x);
let use (b : box) : int = case b of {Box(g : (int -> int), _X)} -> g 0 | otherwise -> -1;
let f = const 7;
use {Box(f, _X)}

%=> {-1(_X)}
