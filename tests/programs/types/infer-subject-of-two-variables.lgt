% The patterns for the pair decide both lists.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec insert x xs = case xs of {Nil(_X)} -> {Cons(x, Nil, _X)} | {Cons(y, r, _X)} -> if x <= y then {Cons(x, xs, _X)} else let s = insert x r in {Cons(y, s, _X)};
let rec sort xs = case xs of {Nil(_X)} -> Nil | {Cons(x, r, _X)} -> insert x (sort r);
let rec merge xs ys = case {Pair(xs, ys, _X)} of
  | {Pair(Nil, r, _X)} -> r
  | {Pair(r, Nil, _X)} -> r
  | {Pair(Cons(a, r), Cons(b, s), _X)} -> if a < b then let t = merge r ys in {Cons(a, t, _X)} else let t = merge xs s in {Cons(b, t, _X)};
merge (sort {Cons(3, Cons(1, Nil), _X)}) {Cons(2, Nil, _X)}

%=> {Cons(1, Cons(2, Cons(3, Nil)), _X)}
