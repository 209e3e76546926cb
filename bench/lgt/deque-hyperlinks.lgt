% deque.lgt with one link for each cell, which stands for its address and so has three ends.
% _F is the first cell and _L the last; _P is before them and _B behind.
let n = 10;

let rec fill i[_X] q[_P, _B, _L, _F] =
  if i = 0 then q
  else if i mod 2 = 0 then fill (i - 1) {nu _N. Cell(i, _P, _N, _F), q[_F, _B, _L, _N]}
  else fill (i - 1) {nu _N. q[_P, _L, _N, _F], Cell(i, _N, _B, _L)};

let mix hash[_X] v[_X] = (hash * 31 + v) mod 1000000007;

let rec drain i[_X] hash[_X] q[_P, _B, _L, _F] =
  if i mod 3 = 0 then
    case q of
    | {nu _N. rest[_P, _L, _N, _F], Cell(v, _N, _B, _L)} ->
        drain (i + 1) (mix hash v) {rest[_P, _B, _L, _F]}
    | otherwise -> hash
  else
    case q of
    | {nu _N. Cell(v, _P, _N, _F), rest[_F, _B, _L, _N]} ->
        drain (i + 1) (mix hash v) {rest[_P, _B, _L, _F]}
    | otherwise -> hash;

drain 0 0 (fill n {_F >< _B, _L >< _P})

%=> {296327159(_X)}
