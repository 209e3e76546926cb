% The links of the patterns pick the declared type.
type dll<'a>(_P, _B, _L, _F) = {_F >< _B, _L >< _P} | {nu _S. Cons('a, _P, dll<'a>(_S, _B, _L), _S, _F)};
let empty = {_F >< _B, _L >< _P};
let push (v : 'a) (d : dll<'a>) : dll<'a> = {nu _S. Cons(v, _P, d[_S, _B, _L], _S, _F)};
let rec len d = case d of {_F >< _B, _L >< _P} -> 0 | {nu _S. Cons(v, _P, r[_S, _B, _L], _S, _F)} -> 1 + len {r[_P, _B, _L, _F]};
len (push 1 (push 2 {empty[_P, _B, _L, _F]}))

%=> {2(_X)}
