% The result takes its links and its elements from the body.
type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};
let append (xs : dlist<'a>) (ys : dlist<'a>) : dlist<'a> = {xs[ys[_Y], _X]};
let rec upto n = if n = 0 then {_X >< _Y} else append (upto (n - 1)) {Cons(n, _Y, _X)};
let xs = upto 2;
{xs[Nil, _X]}

%=> {Cons(1, Cons(2, Nil), _X)}
