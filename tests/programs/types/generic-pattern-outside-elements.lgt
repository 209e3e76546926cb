% These elements have no Leaf.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;
some_leaf {Leaf(7, _X)} + 1

%=> {8(_X)}
