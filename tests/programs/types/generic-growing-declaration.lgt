% It would have endlessly many instances.
type pair<'a, 'b>(_X) = {Pair('a, 'b, _X)};
type nest<'a>(_X) = {Nil(_X)} | {Cons('a, nest<pair<'a, 'a>>, _X)};
0

%=> error type
%=> says ever larger type arguments
