% Polymorphic functions are given to polymorphic functions.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | {Nil(_X)} -> Nil
  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};
let rec length (xs : list<'a>) : int =
  case xs of {Nil(_X)} -> 0 | {Cons(x, rest, _X)} -> 1 + length rest;
let compose (f : 'b -> 'c) (g : 'a -> 'b) (x : 'a) : 'c = f (g x);
let lengths = map length {Cons(Cons(1, Nil), Cons(Nil, Nil), _X)};
let count = compose length (map (\x. x));
let n = count lengths + count {Cons("a", Nil, _X)};
{Pair(lengths, n, _X)}

%=> {Pair(Cons(1, Cons(0, Nil)), 3, _X)}
