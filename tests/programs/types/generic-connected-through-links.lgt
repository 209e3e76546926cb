% A ring is connected, though its parts have two links.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
type ring(_X) = {nodes(_X, _X)};
let xs : list<ring> = {nu _R. Cons(_R, Nil, _X), Cons(1, _R, _R)};

%=> accepted
