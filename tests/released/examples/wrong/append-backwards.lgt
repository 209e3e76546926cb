% Wrong on purpose: the links of ys are swapped, so its cells point the wrong way.
% The checker answers with the smallest arguments that show it.
type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};

let append (xs : dlist) (ys : dlist) : dlist = {nu _M. xs[_M, _X], ys[_M, _Y]};

%=> refuted
