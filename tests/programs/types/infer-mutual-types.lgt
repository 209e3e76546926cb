% The two functions share the type of the labels.
type rose<'a>(_X) = {Rose('a, list<rose<'a>>, _X)};
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec size t = case t of {Rose(v, kids, _X)} -> 1 + sizes kids
and sizes ts = case ts of {Nil(_X)} -> 0 | {Cons(t, r, _X)} -> size t + sizes r;
let rec label (t : rose<'a>) : 'a = case t of {Rose(v, kids, _X)} -> v;
size {Rose(1, Cons(Rose(2, Nil), Nil), _X)} + label {Rose(5, Cons(Rose(2, Nil), Nil), _X)}

%=> {7(_X)}
