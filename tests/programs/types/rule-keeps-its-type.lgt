% Two neighbours change places.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
rule swap : nodes {Cons(_A, Cons(_B, _T), _H)} -> {Cons(_B, Cons(_A, _T), _H)};

%=> accepted
