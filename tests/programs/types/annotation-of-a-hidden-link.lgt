% The annotated part has fewer links than its one context.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
type closed(_X) = {nu _E. nodes(_E, _X)};
let open (x : closed) : int = case x of {(nu _E. y[_E, _X]) : closed} -> 1;
open {nu _E. Cons(1, _E, _X)}

%=> {1(_X)}
