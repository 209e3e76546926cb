% Rule 3 is an error in a typed program, and is found before it runs.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let shown = Log 1;
let x[_X] = {Cons(1, _Y, _X)};
0

%=> error links
