% Earlier arms count for patterns that follow the productions: the last has no red under red.
type black(_L, _R, _X) = {Leaf(int, _L, _R, _X)} | {nu _M. Black(any(_L, _M), any(_M, _R), _X)};
type red(_L, _R, _X) = {nu _M. Red(black(_L, _M), black(_M, _R), _X)};
type any(_L, _R, _X) = {black(_L, _R, _X)} | {red(_L, _R, _X)};
type bent(_L, _R, _X) =
  | {any(_L, _R, _X)}
  | {nu _M. Red(red(_L, _M), black(_M, _R), _X)}
  | {nu _M. Red(black(_L, _M), red(_M, _R), _X)};
type unbalanced(_L, _R, _X) = {nu _M. Black(bent(_L, _M), any(_M, _R), _X)};

let balance (t : unbalanced) : any =
  case t of
  | {nu _M _N _O. Black(Red(Red(a[_L, _M], b[_M, _N]), c[_N, _O]), d[_O, _R], _X)} ->
      {nu _M _N _O. Red(Black(a[_L, _M], b[_M, _N]), Black(c[_N, _O], d[_O, _R]), _X)}
  | {nu _M _N _O. Black(Red(a[_L, _M], Red(b[_M, _N], c[_N, _O])), d[_O, _R], _X)} ->
      {nu _M _N _O. Red(Black(a[_L, _M], b[_M, _N]), Black(c[_N, _O], d[_O, _R]), _X)}
  | {nu _M. Black(a[_L, _M], d[_M, _R], _X)} -> {nu _M. Black(a[_L, _M], d[_M, _R], _X)};

%=> accepted
