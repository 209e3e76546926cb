% Two types have two links, and nothing says which is meant.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
type other(_Y, _X) = {Edge(_Y, _X)};
let wrap xs = {Box(xs[_Y], _X)};
0

%=> error type
%=> says the uses of `xs` do not decide its type
%=> says (xs : other)
