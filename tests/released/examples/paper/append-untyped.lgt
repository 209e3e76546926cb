% Appending two difference lists, in the core syntax (section 3.2 of the paper).
% `lgt trace` shows the three reductions of the paper's figure.
let append[_Z] x[_Y, _X] y[_Y, _X] = {x[y[_Y], _X]} in
{append[_Z]} {Cons(1, _Y, _X)} {Cons(2, _Y, _X)}

%=> {Cons(1, Cons(2, _Y), _X)}
