% Nothing decides 'a, so the message keeps it.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec length (xs : list<'a>) : int =
  case xs of {Nil(_X)} -> 0 | {Cons(x, rest, _X)} -> 1 + length rest;
length 3

%=> error refuted
%=> says does not have the type `list<'a>`
