% A function gets the one link that an element has.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | {Nil(_X)} -> Nil
  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};
let cons (x : 'a) (xs : list<'a>) : list<'a> = {Cons(x, xs, _X)};
let add (a : int) (b : int) = a + b;
let double (n : int) = n * 2;
let fs : list<int -> int> = cons double (cons (add 1) Nil);
map (\f. f 10) fs

%=> {Cons(20, Cons(11, Nil), _X)}
