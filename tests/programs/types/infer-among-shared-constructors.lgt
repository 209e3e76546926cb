% Nil alone does not say which type the result has.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type stack(_X) = {Nil(_X)} | {Push(int, stack, _X)};
let rec copy xs = case xs of {Nil(_X)} -> Nil | {Cons(x, r, _X)} -> let s = copy r in {Cons(x, s, _X)};
(copy {Cons(1, Nil, _X)} : list<int>)

%=> {Cons(1, Nil, _X)}
