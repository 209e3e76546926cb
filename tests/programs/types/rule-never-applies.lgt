% No list has this constructor.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
rule : nodes {Snoc(_A, _B)} -> {Snoc(_B, _A)};
0

%=> {0(_X)}
%=> says never applies
