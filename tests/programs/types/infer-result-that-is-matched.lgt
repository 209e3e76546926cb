% The recursive result is taken apart in the body.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type pair<'a, 'b>(_X) = {Pair('a, 'b, _X)};
let rec split xs = case xs of {Cons(a, Cons(b, r), _X)} -> (case split r of {Pair(l, m, _X)} -> {Pair(Cons(a, l), Cons(b, m), _X)}) | otherwise -> {Pair(xs, Nil, _X)};
let rec zip xs ys = case xs of {Nil(_X)} -> Nil | {Cons(x, r, _X)} -> case ys of {Nil(_X)} -> Nil | {Cons(y, s, _X)} -> let t = zip r s in {Cons(Pair(x, y), t, _X)};
case split {Cons(1, Cons(2, Nil), _X)} of {Pair(a, b, _X)} -> zip a b

%=> {Cons(Pair(1, 2), Nil, _X)}
