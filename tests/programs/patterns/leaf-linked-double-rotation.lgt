% Only contexts mention the three links between the subtrees, so each has to be found.
type leaves(_L, _R, _X) =
  | {Leaf(int, _L, _R, _X)}
  | {nu _M. Node(leaves(_L, _M), leaves(_M, _R), _X)};

let rotate (t : leaves) : leaves =
  case t of
  | {nu _M _N _O. Node(Node(a[_L, _M], Node(b[_M, _N], c[_N, _O])), d[_O, _R], _X)} ->
      {nu _M _N _O. Node(Node(a[_L, _M], b[_M, _N]), Node(c[_N, _O], d[_O, _R]), _X)}
  | otherwise -> t;

rotate {nu _A _B _C.
  Node(Node(Leaf(1, _L, _A), Node(Leaf(2, _A, _B), Leaf(3, _B, _C))), Leaf(4, _C, _R), _X)}

%=> {nu _A _B _C. Node(Node(Leaf(1, _L, _A), Leaf(2, _A, _B)), Node(Leaf(3, _B, _C), Leaf(4, _C, _R)), _X)}
