% The inner x turns out to have one link, so the template means the outer one.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let f (x : nodes) : nodes = let x = 1 in {Cons(x, x[_Y], _X)};
f {_X >< _Y}

%=> {Cons(1, _Y, _X)}
