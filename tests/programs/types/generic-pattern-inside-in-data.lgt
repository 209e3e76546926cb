% Or by its place in data.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
type box(_X) = {Box((tree<tree<int>> -> tree<int>), _X)};
let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;
let b : box = {Box(some_leaf, _X)};

%=> refuted
