% The condition holds for inferred arguments too.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec length (xs : list<'a>) : int =
  case xs of {Nil(_X)} -> 0 | {Cons(x, rest, _X)} -> 1 + length rest;
type junk(_X) = {A(_X), Junk};
let id (x : 'a) : 'a = x;
id ({A(_X), Junk} : junk)

%=> error type
%=> says cannot stand for `'a`
