% The annotation of a binder introduces type parameters too.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec length (xs : list<'a>) : int =
  case xs of {Nil(_X)} -> 0 | {Cons(x, rest, _X)} -> 1 + length rest;
let size : list<'a> -> int = length;
let rec last : 'a -> list<'a> -> 'a =
  (\other xs. case xs of {Nil(_X)} -> other | {Cons(x, rest, _X)} -> last x rest);
size {Cons(True, Nil, _X)} + last 0 {Cons(5, Nil, _X)}

%=> {6(_X)}
