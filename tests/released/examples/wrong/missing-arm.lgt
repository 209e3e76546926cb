% Wrong on purpose: no arm takes a list of one element, and the checker shows such a list.
type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};

let ends (xs : dlist) : int =
  case xs of
  | {_X >< _Y} -> 0
  | {Cons(first, middle[Cons(last, _Y)], _X)} -> first + last;

ends {Cons(1, Cons(2, _Y), _X)}

%=> error inexhaustive
