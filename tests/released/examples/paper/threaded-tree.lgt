% A threaded tree (section 4.2 of the paper): each node meets the leaves on either side of it.
type thtree(_L, _R, _X) =
  | {_L >< _X, Leaf(int, _R, _X)}
  | {Node(thtree(_L, _X), thtree(_X, _R), _X)};

let leaf (n : int) : thtree = {_L >< _X, Leaf(n, _R, _X)};

let join (x : thtree) (y : thtree) : thtree = {Node(x[_L, _X], y[_X, _R], _X)};

join (join (leaf 1) (leaf 2)) (leaf 3)

%=> {nu _A. Node(_A, _X, _X), Node(_L, _A, _A), Leaf(1, _A, _L), Leaf(2, _X, _A), Leaf(3, _R, _X)}
