type tree(_L, _R, _X) = {Leaf(int, _L, _R, _X)} | {nu _M. Node(tree(_L, _M), tree(_M, _R), _X)};
let swap (t : tree) : tree * int =
  case t of
  | {nu _M. Node(l[_L, _M], r[_M, _R], _X)} -> ({nu _M. Node(r[_M, _R], l[_L, _M], _X)}, 1)
  | _ -> (t, 0);

%=> refuted
%=> says t = {nu _A. Node(Leaf(0, _L, _A), Leaf(0, _A, _R), _X)}
