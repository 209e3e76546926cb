% The closure leaves through an argument, and is still taken by its arm.
type box(_X) = {Box((int -> int), _X)} | {Box(string, _X)};
let use (b : box) : int = case b of {Box(g : (int -> int), _X)} -> g 0 | {Box(s : string, _X)} -> 0;
let with (x : 'a) (k : (int -> 'a) -> int) : int = k (\n : int. x);
with 7 (\f. use {Box(f, _X)})

%=> {7(_X)}
