% The pattern searches, so no test can tell the elements apart. The instance runs the same code, and
% so cannot follow the productions either.
type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};

let has_cell (xs : dlist<'a>) : bool =
  case xs of
  | {nu _E _H. _[_E, _H, _Y, _X], Cons(_, _[_E], _H)} -> True
  | otherwise -> False;

let xs : dlist<int> = {Cons(1, Cons(2, _Y), _X)};

has_cell xs

%=> {True(_X)}
