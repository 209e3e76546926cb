% Patterns decide a parameter, and a function used on the elements makes it polymorphic.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map f xs =
  case xs of
  | {Nil(_X)} -> Nil
  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};
let rec sum xs = case xs of {Nil(_X)} -> 0 | {Cons(x, rest, _X)} -> x + sum rest;
let rec length xs = case xs of {Nil(_X)} -> 0 | {Cons(x, rest, _X)} -> 1 + length rest;
let flags = map (\n. n > 1) {Cons(1, Cons(2, Nil), _X)};
sum (map (\b. if b then 10 else 1) flags) + length flags

%=> {13(_X)}
