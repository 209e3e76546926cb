% The value could not be bound.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let f (b : bool) = if b then {Cons(1, _Y, _X)} else Nil;
0

%=> error links
%=> says another branch
