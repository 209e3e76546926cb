% The link between two subtrees cannot lie inside an element, whatever the elements are.
type tree<'a>(_L, _R, _X) =
  | {Leaf('a, _L, _R, _X)}
  | {nu _M. Node(tree<'a>(_L, _M), tree<'a>(_M, _R), _X)};

let rotate (t : tree<'a>) : tree<'a> =
  case t of
  | {nu _M _N. Node(Node(a[_L, _M], b[_M, _N]), c[_N, _R], _X)} ->
      {nu _M _N. Node(a[_L, _M], Node(b[_M, _N], c[_N, _R]), _X)}
  | otherwise -> t;

rotate {nu _M _N. Node(Node(Leaf(1, _L, _M), Leaf(2, _M, _N)), Leaf(3, _N, _R), _X)}

%=> {nu _A _B. Node(Leaf(1, _L, _A), Node(Leaf(2, _A, _B), Leaf(3, _B, _R)), _X)}
