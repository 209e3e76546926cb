% A local function is checked again with the variables that it captures.
type tree<'a>(_X) = {Leaf('a, _X)} | {Node(tree<'a>, tree<'a>, _X)};
let f (n : int) : tree<int> =
  let some_leaf (t : tree<'a>) : 'a =
    case t of {nu _P. Leaf(v, _P), rest[_P, _X]} -> if n = 0 then v else v in
  some_leaf ({Leaf(Leaf(1), _X)} : tree<tree<int>>);

%=> refuted
