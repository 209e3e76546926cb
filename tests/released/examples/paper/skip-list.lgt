% A skip list with any number of levels (section 4.2 of the paper).
% After each cell, every Fork is an express lane to a later cell, and Next is the slow lane.
type skip(_Y, _X) = {_X >< _Y} | {Cons(int, forks(_Y), _X)};
type forks(_Y, _X) =
  | {Next(skip(_Y), _X)}
  | {nu _Z. Fork(_Z, forks(_Z), _X), skip(_Y, _Z)};

let single (n : int) : skip = {Cons(n, Next(_Y), _X)};

% A new first cell, whose express lane jumps over `slow` to `rest`.
let jump (n : int) (slow : skip) (rest : skip) : skip =
  {nu _Z. Cons(n, Fork(_Z, Next(slow[_Z])), _X), rest[_Y, _Z]};

jump 1 (single 2) (jump 3 (single 4) (single 5))

%=> {nu _A _B. Cons(1, Fork(_A, Next(Cons(2, Next(_A)))), _X), Cons(3, Fork(_B, Next(Cons(4, Next(_B)))), _A), Cons(5, Next(_Y), _B)}
