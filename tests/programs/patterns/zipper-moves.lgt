% The focus moves down and up at any depth, and the tree around it is never named.
type tree(_X) = {Tip(_X)} | {Bin(tree, int, tree, _X)};
type zipper(_X) = {Focus(tree, _X)} | {Bin(zipper, int, tree, _X)} | {Bin(tree, int, zipper, _X)};

let left (z : zipper) : zipper =
  case z of
  | {around[Focus(Bin(l, k, r)), _X]} -> {around[Bin(Focus(l), k, r), _X]}
  | {around[Focus(Tip), _X]} -> z;

let up (z : zipper) : zipper =
  case z of
  | {Focus(t, _X)} -> z
  | {around[Bin(Focus(l), k, r), _X]} -> {around[Focus(Bin(l, k, r)), _X]}
  | {around[Bin(l, k, Focus(r)), _X]} -> {around[Focus(Bin(l, k, r)), _X]};

up (left (left {Focus(Bin(Bin(Tip, 1, Tip), 2, Tip), _X)}))

%=> {Bin(Focus(Bin(Tip, 1, Tip)), 2, Tip, _X)}
