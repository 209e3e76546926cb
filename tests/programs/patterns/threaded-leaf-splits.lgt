% Any leaf of a threaded tree becomes a node, with its threads.
type threaded(_L, _R, _X) =
    {Leaf(int, _L, _R, _X)}
  | {Node(threaded(_L, _X), threaded(_X, _R), _X)};

let grow (t : threaded) : threaded =
  case t of
  {nu _A _B _P. Leaf(v, _A, _B, _P), rest[_A, _B, _P, _L, _R, _X]} ->
    {nu _A _B _P. Node(Leaf(v, _A, _P), Leaf(v, _P, _B), _P), rest[_A, _B, _P, _L, _R, _X]};

%=> accepted
