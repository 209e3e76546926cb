% The engine tests for the generic subtrees, and an element that looks like a tree stays whole.
type tree<'a>(_P, _B, _L, _F, _X) =
  | {Leaf('a, _P, _B, _L, _F, _X)}
  | {nu _N _Q. Node(tree<'a>(_P, _N, _Q, _F), tree<'a>(_Q, _B, _L, _N), _X)};
type element(_X) = {int(_X)} | {Node(element, element, _X)};

let rotate (t : tree<'a>) : tree<'a> =
  case t of
  | {nu _N _Q _M _O. Node(Node(a[_P, _M, _O, _F], b[_O, _N, _Q, _M]), c[_Q, _B, _L, _N], _X)} ->
      {nu _N _Q _M _O. Node(a[_P, _M, _O, _F], Node(b[_O, _N, _Q, _M], c[_Q, _B, _L, _N]), _X)}
  | otherwise -> t;

let t : tree<element> = {nu _N _Q _M _O.
  Node(Node(Leaf(1, _P, _M, _O, _F), Leaf(Node(2, 3), _O, _N, _Q, _M)), Leaf(4, _Q, _B, _L, _N), _X)};

rotate t

%=> {nu _N _Q _M _O. Node(Leaf(1, _P, _M, _O, _F), Node(Leaf(Node(2, 3), _O, _N, _Q, _M), Leaf(4, _Q, _B, _L, _N)), _X)}
