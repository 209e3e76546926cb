% The function is instantiated by the arrow that it is given to.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;
let use (f : tree<tree<int>> -> tree<int>) : int = 0;
use some_leaf

%=> error refuted
