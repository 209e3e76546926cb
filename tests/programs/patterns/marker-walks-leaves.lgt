% A marker steps along the leaves of a tree. The type says that there is exactly one.
type leaves(_L, _R, _X) =
    {Leaf(int, _L, _R, _X)}
  | {nu _Y. Node(leaves(_L, _Y), leaves(_Y, _R), _X)};
type inside(_L, _R, _X) =
    {Mark(_L), Leaf(int, _L, _R, _X)}
  | {nu _Y. Node(inside(_L, _Y), leaves(_Y, _R), _X)}
  | {nu _Y. Node(leaves(_L, _Y), inside(_Y, _R), _X)};
type marked(_L, _R, _X) = {inside(_L, _R, _X)} | {Mark(_R), leaves(_L, _R, _X)};

let rec sum (total : int) (t : marked) : int =
  case t of
  | {nu _A _B _P. Mark(_A), Leaf(v, _A, _B, _P), rest[_A, _B, _P, _L, _R, _X]} ->
      sum (total + v) {nu _A _B _P. Mark(_B), Leaf(v, _A, _B, _P), rest[_A, _B, _P, _L, _R, _X]}
  | {Mark(_R), all[_L, _R, _X]} -> total;

sum 0 {nu _M _N. Mark(_L), Node(Leaf(1, _L, _M), Node(Leaf(2, _M, _N), Leaf(4, _N, _R)), _X)}

%=> {7(_X)}
