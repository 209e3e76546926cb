% Removing the last element of a difference list (section 3.2 of the paper).
% The pattern finds the last cell from the open end _Y, and y is all that comes before it.
let pop[_Z] x[_Y, _X] =
  case {x[_Y, _X]} of
  | {y[Cons(z, _Y), _X]} -> {y[_Y, _X]}
  | otherwise -> {x[_Y, _X]}
in
{pop[_Z]} {Cons(1, Cons(2, _Y), _X)}

%=> {Cons(1, _Y, _X)}
