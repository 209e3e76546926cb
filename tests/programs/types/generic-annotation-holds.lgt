% The annotation with 'a is proved, and only the other one is tested.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type short(_X) = {Nil(_X)};
let only (xs : list<'a>) (other : 'a) : 'a =
  case xs of {Cons(v : 'a, rest : short, _X)} -> v | otherwise -> other;
only {Cons(1, Nil, _X)} 0 + only {Cons(2, Cons(3, Nil), _X)} 10

%=> {11(_X)}
