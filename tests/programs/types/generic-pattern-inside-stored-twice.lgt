% The second function makes a claim that is already known.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
type picker<'a>(_X) = {Pick((tree<'a> -> 'a), _X)};
let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;
let one (t : tree<'a>) : picker<'a> = {Pick(some_leaf, _X)};
let two (t : tree<'a>) : picker<'a> = {Pick(some_leaf, _X)};
two ({Leaf(Leaf(1), _X)} : tree<tree<int>>)

%=> error refuted
