% Nothing is written, and the function is used at two instances.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec fold f acc xs = case xs of {Nil(_X)} -> acc | {Cons(x, rest, _X)} -> fold f (f acc x) rest;
let xs = {Cons(1, Cons(2, Nil), _X)};
if fold (\all n. all && n > 0) True xs then fold (\sum n. sum + n) 0 xs else 0

%=> {3(_X)}
