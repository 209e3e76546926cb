% Polymorphic code that hands out no function leaves the tests reliable.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | {Nil(_X)} -> Nil
  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};
type box(_X) = {Box((int -> int), _X)} | {Box((bool -> bool), _X)};
let use (b : box) : int =
  case b of
  | {Box(f : (int -> int), _X)} -> f 1
  | {Box(f : (bool -> bool), _X)} -> if f True then 10 else 20;
map use {Cons(Box((\n : int. n)), Cons(Box((\b : bool. False)), Nil), _X)}

%=> {Cons(1, Cons(20, Nil), _X)}
