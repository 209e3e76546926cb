% An inner fold decides the result of the outer function.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | {Nil(_X)} -> Nil
  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};
let rec fold (f : 'b -> 'a -> 'b) (acc : 'b) (xs : list<'a>) : 'b =
  case xs of
  | {Nil(_X)} -> acc
  | {Cons(x, rest, _X)} -> fold f (f acc x) rest;
let xss = {Cons(Cons(1, Cons(2, Nil)), Cons(Nil, Nil), _X)};
let reversed : list<list<int>> = map (\xs. fold (\acc x. {Cons(x, acc, _X)}) Nil xs) xss;
map (\xs. fold (\sum x. sum * 10 + x) 0 xs) reversed

%=> {Cons(21, Cons(0, Nil), _X)}
