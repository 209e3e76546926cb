% The result's type decides both lists, and so their links.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let append xs ys : nodes = {xs[ys[_Y], _X]};
append {Cons(1, _Y, _X)} {Cons(2, _Y, _X)}

%=> {Cons(1, Cons(2, _Y), _X)}
