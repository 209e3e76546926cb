% A function whose type names the links otherwise is wrapped.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let push (xs : nodes(_T, _H)) : nodes(_T, _H) = {Cons(0, xs[_T], _H)};
let twice (f : nodes -> nodes) (xs : nodes) : nodes = f (f xs);
let result : nodes(_B, _A) = twice push {Cons(1, _End, _X)};
result

%=> {Cons(0, Cons(0, Cons(1, _B)), _A)}
