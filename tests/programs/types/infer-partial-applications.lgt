% Folds nest, and are given only some of their arguments.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | {Nil(_X)} -> Nil
  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};
let rec fold (f : 'b -> 'a -> 'b) (acc : 'b) (xs : list<'a>) : 'b =
  case xs of
  | {Nil(_X)} -> acc
  | {Cons(x, rest, _X)} -> fold f (f acc x) rest;
let rec range a b = if a > b then Nil else let r = range (a + 1) b in {Cons(a, r, _X)};
let flatten xss = fold (\acc xs. fold (\a x. {Cons(x, a, _X)}) acc xs) Nil xss;
let sum = fold (\a b. a + b) 0;
let pipe x f = f x;
pipe (flatten (map (range 1) (range 1 3))) sum

%=> {10(_X)}
