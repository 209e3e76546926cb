% The element is left behind.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
rule drop : nodes {Cons(_A, _T, _H)} -> {_T >< _H};

%=> refuted
