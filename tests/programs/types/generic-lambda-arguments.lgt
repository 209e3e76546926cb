% The lists decide the parameters of the functions, whose results decide the rest.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | {Nil(_X)} -> Nil
  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};
let rec fold (f : 'b -> 'a -> 'b) (acc : 'b) (xs : list<'a>) : 'b =
  case xs of
  | {Nil(_X)} -> acc
  | {Cons(x, rest, _X)} -> fold f (f acc x) rest;
let xs = {Cons(1, Cons(2, Nil), _X)};
let reversed = fold (\acc x. {Cons(x, acc, _X)}) Nil xs;
map (\x. {Pair(x, x, _X)}) reversed

%=> {Cons(Pair(2, 2), Cons(Pair(1, 1), Nil), _X)}
