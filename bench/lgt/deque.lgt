% Push n integers at either end of a doubly linked list by turns, then pop two from the front for
% each one from the back. As in the paper, two links join each pair of neighbours. _F enters the
% first cell and _B leaves the last; backwards, _L enters the last cell and _P leaves the first.
let n = 10;

let rec fill i[_X] q[_P, _B, _L, _F] =
  if i = 0 then q
  else if i mod 2 = 0 then fill (i - 1) {nu _N _S. Cell(i, _P, _N, _S, _F), q[_S, _B, _L, _N]}
  else fill (i - 1) {nu _N _S. q[_P, _N, _S, _F], Cell(i, _S, _B, _L, _N)};

let mix hash[_X] v[_X] = (hash * 31 + v) mod 1000000007;

let rec drain i[_X] hash[_X] q[_P, _B, _L, _F] =
  if i mod 3 = 0 then
    case q of
    | {nu _N _S. rest[_P, _N, _S, _F], Cell(v, _S, _B, _L, _N)} ->
        drain (i + 1) (mix hash v) {rest[_P, _B, _L, _F]}
    | otherwise -> hash
  else
    case q of
    | {nu _N _S. Cell(v, _P, _N, _S, _F), rest[_S, _B, _L, _N]} ->
        drain (i + 1) (mix hash v) {rest[_P, _B, _L, _F]}
    | otherwise -> hash;

drain 0 0 (fill n {_F >< _B, _L >< _P})

%=> {296327159(_X)}
