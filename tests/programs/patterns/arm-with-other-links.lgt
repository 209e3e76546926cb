% The pattern forgets the far end.
type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};

let first (xs : dlist<int>) : int = case xs of {Cons(v, rest, _X)} -> v | otherwise -> 0;

first {Cons(1, _Y, _X)}

%=> {0(_X)}
%=> says this arm is never taken
%=> says give _Y to the context that leads to it
