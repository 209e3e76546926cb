% A doubly linked difference list (section 4.2 of the paper).
% _F is the first cell and _P what comes before it; _L is the last cell and _B what comes after.
% A cell is Cons(element, previous, next, itself for the way back, itself for the way forward).
type dll(_P, _B, _L, _F) =
  | {_F >< _B, _L >< _P}
  | {nu _S. Cons(int, _P, dll(_S, _B, _L), _S, _F)};

let single (n : int) : dll = {Cons(n, _P, _B, _L, _F)};

let concat (x : dll) (y : dll) : dll = {nu _M _N. x[_P, _M, _N, _F], y[_N, _B, _L, _M]};

concat (single 1) (concat (single 2) (single 3))

%=> {nu _A _C _D _E. Cons(1, _P, _A, _C, _F), Cons(2, _C, _D, _E, _A), Cons(3, _E, _B, _L, _D)}
