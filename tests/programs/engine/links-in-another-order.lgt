% A value that stays in use is bound under each order of its links.
let swap x[_A, _B] = {x[_B, _A]};
let first x[_B, _A] = case x of {Cons(v, r[_B], _A)} -> v | otherwise -> 0;
let xs[_A, _B] = {Cons(1, Cons(2, _B), _A)};
let a[_X] = first xs;
let b[_X] = first (swap xs);
let c[_X] = first (swap (swap xs));
{T(a, b, c, _X), xs[_A, _B]}

%=> {T(1, 0, 1, _X), Cons(1, Cons(2, _B), _A)}
