% The recursive call gives an empty list, which says nothing of its elements.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec last (n : int) xs = if n < 1 then xs else last (n - 1) Nil;
(last 0 {Cons(1, Nil, _X)} : list<int>)

%=> {Cons(1, Nil, _X)}
