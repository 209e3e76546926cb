% The pattern takes any Leaf, also one inside an element.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;
let t : tree<tree<int>> = {Leaf(Leaf(1), _X)};
some_leaf t

%=> error refuted
%=> says `some_leaf` cannot be used where `'a` is `tree<int>`
