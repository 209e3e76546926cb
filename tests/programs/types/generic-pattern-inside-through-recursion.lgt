% The pattern comes later in the group than the call.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
let rec outer (t : tree<'b>) : 'b = inner t
and inner (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v;
outer ({Leaf(Leaf(1), _X)} : tree<tree<int>>)

%=> error refuted
