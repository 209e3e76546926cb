% The harmless function must not vouch for the other.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;
let rec first (t : tree<'a>) : 'a = case t of {Leaf(v, _X)} -> v | {Node(l, r, _X)} -> first l;
let pick = if 1 < 2 then some_leaf else first;
pick ({Leaf(Leaf(1), _X)} : tree<tree<int>>)

%=> error refuted
