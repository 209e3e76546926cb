% Both ends of a doubly linked list come off, and two arms cover it either way.
type dll<'a>(_P, _B, _L, _F) =
    {_F >< _B, _L >< _P}
  | {nu _S. Cons('a, _P, dll<'a>(_S, _B, _L), _S, _F)};

let drop_front (xs : dll<'a>) : dll<'a> =
  case xs of
  | {_F >< _B, _L >< _P} -> xs
  | {nu _S. Cons(v, _P, rest[_S, _B, _L], _S, _F)} -> {rest[_P, _B, _L, _F]};

let drop_back (xs : dll<'a>) : dll<'a> =
  case xs of
  | {_F >< _B, _L >< _P} -> xs
  | {nu _A _T. front[_P, _T, _A, _F], Cons(v, _A, _B, _L, _T)} -> {front[_P, _B, _L, _F]};

drop_back (drop_front {nu _S _T. Cons(1, _P, Cons(2, _S, Cons(3, _T, _B, _L), _T), _S, _F)})

%=> {Cons(2, _P, _B, _L, _F)}
