% A tree whose leaves form a difference list from _L to _R (sections 4.2 and 6 of the paper).
type lltree(_L, _R, _X) =
  | {_L >< _X, Leaf(int, _R, _X)}
  | {nu _Y. Node(lltree(_L, _Y), lltree(_Y, _R), _X)};

let leaf (n : int) : lltree = {_L >< _X, Leaf(n, _R, _X)};

let join (x : lltree) (y : lltree) : lltree = {nu _Y. Node(x[_L, _Y], y[_Y, _R], _X)};

join (join (leaf 1) (leaf 2)) (join (leaf 3) (leaf 4))

%=> {nu _A _B _C. Node(Node(_L, _A), Node(_B, _C), _X), Leaf(1, _A, _L), Leaf(2, _B, _A), Leaf(3, _C, _B), Leaf(4, _R, _C)}
