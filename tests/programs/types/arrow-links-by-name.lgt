% The two arrows give the links of the list other roles.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let same (x : nodes(_X, _Y)) : nodes(_X, _Y) = x;
let use (f : nodes(_Y, _X) -> nodes(_Y, _X)) : nodes = f {Cons(1, _Y, _X)};
use same

%=> error type
