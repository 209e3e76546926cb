% What is learnt of a part holds of the whole.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type one(_X) = {Cons(int, Nil, _X)};
let single (xs : list<int>) : one =
  case xs of
  | {Cons(x, rest, _X)} -> (case rest of {Nil(_X)} -> xs | otherwise -> {Cons(x, Nil, _X)})
  | otherwise -> {Cons(0, Nil, _X)};

%=> accepted
