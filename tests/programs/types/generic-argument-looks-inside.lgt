% The function given to `map` has the pattern, and the instance comes later.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | {Nil(_X)} -> Nil
  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};
let peek_all = map (\x. case (x) of {Box(v, _X)} -> v | otherwise -> 0);
(peek_all {Cons(Box("s"), Nil, _X)} : list<int>)

%=> error refuted
