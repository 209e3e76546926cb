% Each caller has its own mark, though all call their parameter 'a.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;
let one (t : tree<'a>) : 'a = some_leaf t;
let two (t : tree<'a>) : 'a = one t;
two ({Leaf(Leaf(1), _X)} : tree<tree<int>>)

%=> error refuted
