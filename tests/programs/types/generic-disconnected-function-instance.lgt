% And where a polymorphic function is an argument.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map (f : 'a -> 'b) (xs : list<'a>) : list<'b> =
  case xs of
  | {Nil(_X)} -> Nil
  | {Cons(x, rest, _X)} -> let y = f x in let ys = map f rest in {Cons(y, ys, _X)};
type junk(_X) = {A(_X), Junk};
let id (x : 'a) : 'a = x;
let use (f : junk -> junk) : int = 0;
use id

%=> error type
%=> says cannot stand for `'a`
