% A function that passes its parameter on is checked again as well.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;
let wrapper (t : tree<'b>) : 'b = some_leaf t;
wrapper ({Leaf(Leaf(1), _X)} : tree<tree<int>>)

%=> error refuted
