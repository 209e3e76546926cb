% One declared type has these links.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let append x[_Y, _X] y[_Y, _X] = {x[y[_Y], _X]};
let twice (x : nodes) : nodes = append x x;
twice {Cons(1, _Y, _X)}

%=> {Cons(1, Cons(1, _Y), _X)}
