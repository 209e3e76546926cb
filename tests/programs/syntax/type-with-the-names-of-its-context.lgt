% Where the names are the declaration's, they count, and not their positions.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};

let xs[_X, _Y] : nodes = {Cons(1, _Y, _X)};

case xs of {all[_X, _Y] : nodes} -> {all[_A, _B]}

%=> {Cons(1, _B, _A)}
