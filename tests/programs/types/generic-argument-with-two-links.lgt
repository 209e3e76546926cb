% It passes through the type parameter in a box.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let id x = x;
id {Cons(1, _Y, _X)}

%=> {Cons(1, _Y, _X)}
