% The result has no focus left.
type tree(_X) = {Tip(_X)} | {Bin(tree, int, tree, _X)};
type zipper(_X) = {Focus(tree, _X)} | {Bin(zipper, int, tree, _X)} | {Bin(tree, int, zipper, _X)};

let up (z : zipper) : zipper =
  case z of
  | {around[Bin(Focus(l), k, r), _X]} -> {around[Bin(l, k, r), _X]}
  | otherwise -> z;

%=> refuted
