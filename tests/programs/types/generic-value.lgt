% A polymorphic value that is no function.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let cons (x : 'a) (xs : list<'a>) : list<'a> = {Cons(x, xs, _X)};
let empty : list<'a> = Nil;
let a : list<int> = cons 1 empty;
let b : list<bool> = cons True empty;
{Pair(a, b, _X)}

%=> {Pair(Cons(1, Nil), Cons(True, Nil), _X)}
