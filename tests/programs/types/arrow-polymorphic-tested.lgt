% A polymorphic function belongs to its instances.
type box(_X) = {Box((int -> int), _X)} | {Box((bool -> bool), _X)};
let id (x : 'a) : 'a = x;
let use (b : box) : int = case b of {Box(f : (int -> int), _X)} -> f 5 | otherwise -> 0;
use {Box(id, _X)}

%=> {5(_X)}
