% A difference list runs from its head _X to an open end _Y.
type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};

% Appending plugs ys into the end of xs, in constant time.
% The checker proves by induction that the result is a difference list.
let append (xs : dlist) (ys : dlist) : dlist = {xs[ys[_Y], _X]};

append {Cons(1, Cons(2, _Y), _X)} {Cons(3, _Y, _X)}

%=> {Cons(1, Cons(2, Cons(3, _Y)), _X)}
