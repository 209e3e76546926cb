% The inner function's pattern cannot be checked at the two instances together.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
let make (x : 'b) =
  let some_leaf (t : tree<'a>) : 'a = case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> v in
  some_leaf;
make 0 ({Leaf(Leaf(1), _X)} : tree<tree<int>>)

%=> refuted
