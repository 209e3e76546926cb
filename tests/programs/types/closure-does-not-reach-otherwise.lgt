% The closure's signature is `int -> 'a`, but the type of a box says that it is an `int -> int`.
type box(_X) = {Box((int -> int), _X)} | {Box(string, _X)};
type text(_X) = {Box(string, _X)};
let const (x : 'a) : int -> 'a = (\n : int. x);
let use (b : box) : text = case b of {Box(g : (int -> int), _X)} -> {Box("f", _X)} | otherwise -> b;
let f = const 7;
use {Box(f, _X)}

%=> {Box("f", _X)}
