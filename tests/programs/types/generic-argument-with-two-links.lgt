% A type parameter has one link.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let id x = x;
id {Cons(1, _Y, _X)}

%=> error links
%=> says such as `nodes`
