% The context has the head twice, and the production says which cell points at it by which link.
type cells(_P, _N, _L, _F) =
  | {_F >< _N, _L >< _P}
  | {nu _S. Cell(int, _P, _S, _F), cells(_F, _N, _L, _S)};
type ring(_X) = {nu _F _L _H. _H >< _X, Head(_L, _F, _X), cells(_H, _X, _L, _F)};

let push_back (k : int) (r : ring) : ring =
  case r of
  | {nu _F _L _H. _H >< _X, Head(_L, _F, _X), rest[_H, _X, _L, _F]} ->
      {nu _F _L _N. Head(_N, _F, _X), rest[_X, _N, _L, _F], Cell(k, _L, _X, _N)};

push_back 2 (push_back 1 {Head(_X, _X, _X)})

%=> {nu _A _B. Head(_B, _A, _X), Cell(1, _X, _B, _A), Cell(2, _A, _X, _B)}
