% A list with a first cell has a last one.
type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};

let any (xs : dlist<int>) : int =
  case xs of
  | {front[Cons(v, _Y), _X]} -> v
  | {Cons(v, rest[_Y], _X)} -> v
  | {_X >< _Y} -> 0;

%=> accepted
%=> says earlier arms take every value that it matches
