% An element may hold a Cons of its own.
type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};
rule swap : dlist<'a> {Cons(_A, Cons(_B, _T), _H)} -> {Cons(_B, Cons(_A, _T), _H)};
0

%=> error type
