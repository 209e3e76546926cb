% The running example of the paper, in the core syntax (sections 4.2 and 5).
% `lgt check --proof` shows the induction on x.
type nat(_X) = {Zero(_X)} | {Succ(nat, _X)};
type nodes(_Y, _X) = {_X >< _Y} | {Cons(nat, nodes(_Y), _X)};

let append[_Z] (x[_Y, _X] : nodes(_Y, _X)) (y[_Y, _X] : nodes(_Y, _X)) : nodes(_Y, _X) =
  {x[y[_Y], _X]};

{append[_Z]} {Cons(Zero, _Y, _X)} {Cons(Succ(Zero), _Y, _X)}

%=> {Cons(Zero, Cons(Succ(Zero), _Y), _X)}
