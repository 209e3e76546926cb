let leaf : tree = {Node(Nil, _X)};
type tree(_X) = {Node(forest, _X)};
type forest(_X) = {Nil(_X)} | {Cons(tree, forest, _X)};
leaf

%=> {Node(Nil, _X)}
