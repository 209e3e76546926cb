% A doubly linked ring with a head cell, which is read two cells deep and at its end while it stays
% in use, and grows between the reads.
type dll(_P, _B, _L, _F) = {_F >< _B, _L >< _P} | {nu _S. Cons(int, _P, dll(_S, _B, _L), _S, _F)};
type ring(_X) = {nu _P _B _L _F. Head(_P, _B, _L, _F, _X), dll(_P, _B, _L, _F)};

let n[_X] = {100(_X)};

let push (x : int) (r : ring) : ring =
  case r of {nu _P _B _L _F. Head(_P, _B, _L, _F, _X), xs[_P, _B, _L, _F]} ->
    {nu _P _B _L _F _S. Head(_P, _B, _L, _F, _X), Cons(x, _P, xs[_S, _B, _L], _S, _F)};

let rec take (count : int) (xs : dll) : int =
  case xs of
  | {nu _S. Cons(x, _P, rest[_S, _B, _L], _S, _F)} ->
      if count = 0 then 0 else x + take (count - 1) {rest[_P, _B, _L, _F]}
  | otherwise -> 0;

let first_two (r : ring) : int =
  case r of {nu _P _B _L _F. Head(_P, _B, _L, _F, _X), xs[_P, _B, _L, _F]} -> take 2 {xs[_P, _B, _L, _F]};

let last (r : ring) : int =
  case r of
  | {nu _P _B _L _F _Q _N. Head(_P, _B, _L, _F, _X), rest[_P, _N, _Q, _F], Cons(x : int, _Q, _B, _L, _N)} -> x
  | otherwise -> 0;

let rec fill (i : int) (sum : int) (r : ring) : int =
  if i > n then sum else fill (i + 1) (sum + first_two r + last r) (push i r);

fill 1 0 {nu _P _F. Head(_P, _F, _P, _F, _X)}

%=> {9900(_X)}
