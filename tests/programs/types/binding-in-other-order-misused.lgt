% Here they are used as if they were in the type's order.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let f (x[_X, _Y] : nodes(_Y, _X)) : nodes = {Cons(0, x[_Y], _X)};

%=> refuted
