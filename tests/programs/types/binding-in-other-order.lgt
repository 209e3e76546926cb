% The brackets list the links in another order than the type.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let f (x[_X, _Y] : nodes(_Y, _X)) : nodes = {nu _Z. Cons(0, _Z, _X), x[_Z, _Y]};
f {Cons(1, _Y, _X)}

%=> {Cons(0, Cons(1, _Y), _X)}
