% A constructor that the type lacks is explained.
type tree(_X) = {Tip(_X)} | {Branch(tree, int, tree, _X)};

let key (t : tree) : int =
  case t of
  | {Branch(l, k, _X)} -> k
  | {Brnach(l, k, r, _X)} -> k
  | otherwise -> 0;

%=> accepted
%=> says `Branch` has 4 links in the type, but 3 here
%=> says did you mean `Branch`?
