% The pattern searches, so no test can tell the elements apart. The instance runs the same code, and
% so cannot follow the productions either.
type tree<'a>(_L, _R, _X) =
  | {Leaf('a, _L, _R, _X)}
  | {nu _M. Node(tree<'a>(_L, _M), tree<'a>(_M, _R), _X)};

let has_node (t : tree<'a>) : bool =
  case t of
  | {nu _A _B _M _H. _[_A, _B, _H, _L, _R, _X], Node(_[_A, _M], _[_M, _B], _H)} -> True
  | otherwise -> False;

let t : tree<int> = {nu _M. Node(Leaf(1, _L, _M), Leaf(2, _M, _R), _X)};

has_node t

%=> {True(_X)}
