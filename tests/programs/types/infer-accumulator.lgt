% The accumulator is decided by what the recursive call gives it.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec reverse acc xs =
  case xs of {Nil(_X)} -> acc | {Cons(x, rest, _X)} -> reverse {Cons(x, acc, _X)} rest;
let a = reverse Nil {Cons(1, Cons(2, Nil), _X)};
let b = reverse Nil {Cons("x", Cons("y", Nil), _X)};
{Pair(a, b, _X)}

%=> {Pair(Cons(2, Cons(1, Nil)), Cons("y", Cons("x", Nil)), _X)}
