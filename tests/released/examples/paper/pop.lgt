% Removing the last element, with the annotations that section 4.4 of the paper asks for.
% An annotation is part of the match. Here the checker proves that they all hold, so none is
% tested at run time; they could as well be left out.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};

let pop (x : nodes) : nodes =
  case x of
  | {nu _A _B. y[_A, _X] : nodes(_A, _X), Cons(_B, _Y, _A), z[_B] : int(_B)} -> {y[_Y, _X]}
  | otherwise -> x;

pop {Cons(1, Cons(2, Cons(3, _Y)), _X)}

%=> {Cons(1, Cons(2, _Y), _X)}
