% The patterns keep their tests, and the last still knows what the others have taken.
type black(_P, _B, _L, _F, _X) =
  | {Leaf(int, _P, _B, _L, _F, _X)}
  | {nu _N _Q. Black(any(_P, _N, _Q, _F), any(_Q, _B, _L, _N), _X)};
type red(_P, _B, _L, _F, _X) = {nu _N _Q. Red(black(_P, _N, _Q, _F), black(_Q, _B, _L, _N), _X)};
type any(_P, _B, _L, _F, _X) = {black(_P, _B, _L, _F, _X)} | {red(_P, _B, _L, _F, _X)};
type bent(_P, _B, _L, _F, _X) =
  | {any(_P, _B, _L, _F, _X)}
  | {nu _N _Q. Red(red(_P, _N, _Q, _F), black(_Q, _B, _L, _N), _X)};
type unbalanced(_P, _B, _L, _F, _X) =
  {nu _N _Q. Black(bent(_P, _N, _Q, _F), any(_Q, _B, _L, _N), _X)};

let balance (t : unbalanced) : any =
  case t of
  | {nu _M _N _O _S _T _U.
      Black(Red(Red(a[_P, _M, _S, _F], b[_S, _N, _T, _M]), c[_T, _O, _U, _N]), d[_U, _B, _L, _O], _X)} ->
      {nu _M _N _O _S _T _U.
        Red(Black(a[_P, _M, _S, _F], b[_S, _N, _T, _M]), Black(c[_T, _O, _U, _N], d[_U, _B, _L, _O]), _X)}
  | {nu _N _Q. Black(l[_P, _N, _Q, _F], r[_Q, _B, _L, _N], _X)} ->
      {nu _N _Q. Black(l[_P, _N, _Q, _F], r[_Q, _B, _L, _N], _X)};

%=> accepted
