% The arm can never be taken.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let f (xs : nodes) : int = case xs of {Cons(v, rest, _X)} -> v | otherwise -> 0;
f {Cons(1, _Y, _X)}

%=> {0(_X)}
%=> says warning
