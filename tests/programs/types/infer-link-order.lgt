% A binder takes the order of links that the declared type has, not that of the text.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let empty = {_X >< _Y};
let one = {Cons(1, empty[_Y], _X)};
({Cons(0, one[_Y], _X)} : nodes)

%=> {Cons(0, Cons(1, _Y), _X)}
