% Wrong on purpose: the subtrees change places, but the chain of leaves stays as it was.
type lltree(_L, _R, _X) =
  | {_L >< _X, Leaf(int, _R, _X)}
  | {nu _Y. Node(lltree(_L, _Y), lltree(_Y, _R), _X)};

let join (x : lltree) (y : lltree) : lltree = {nu _Y. Node(y[_Y, _R], x[_L, _Y], _X)};

%=> refuted
