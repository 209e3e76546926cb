% The subject is made of two variables.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let both (xs : list<int>) (ys : list<int>) : int =
  case {Pair(xs, ys, _X)} of
  | {Pair(Cons(a, r), Cons(b, s), _X)} -> a + b
  | {Pair(Nil, r, _X)} -> 0
  | {Pair(r, Nil, _X)} -> 0;
both {Cons(1, Nil, _X)} {Cons(2, Nil, _X)}

%=> {3(_X)}
