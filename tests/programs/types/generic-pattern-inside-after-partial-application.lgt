% The instance is complete only at the second call.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
let some_leaf (n : 'n) (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;
let later = some_leaf 0;
later ({Leaf(Leaf(1), _X)} : tree<tree<int>>)

%=> error refuted
