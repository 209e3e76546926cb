% Log returns its argument, whatever its type.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let show (xs : nodes) : nodes = Log xs;
let log = {Log};
log (show {Cons(1, _Y, _X)})

%=> > {Cons(1, _Y, _X)}
%=> > {Cons(1, _Y, _X)}
%=> {Cons(1, _Y, _X)}
