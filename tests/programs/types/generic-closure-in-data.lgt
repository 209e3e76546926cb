% The closure's signature says 'a, so the proved annotation must not be tested.
type box(_X) = {Box((int -> int), _X)};
let const (x : 'a) : int -> 'a = (\n : int. x);
let f = const 7;
let b : box = {Box(f, _X)};
case b of {Box(g : (int -> int), _X)} -> g 0

%=> {7(_X)}
