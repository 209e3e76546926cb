% The partial applications become elements.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | {Nil(_X)} -> Nil
  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};
let add (a : int) (b : int) = a + b;
let apply (f : int -> int) : int = f 10;
map apply (map add {Cons(1, Cons(2, Nil), _X)})

%=> {Cons(11, Cons(12, Nil), _X)}
