% Each branch wants one list whole and the other taken apart.
let rec merge xs[_Y, _X] ys[_Y, _X] done[_Y, _X] =
  case xs of
  | {Cons(a, r[_Y], _X)} ->
      (case ys of
       | {Cons(b, s[_Y], _X)} ->
           if a < b then merge {r[_Y, _X]} ys {done[Cons(a, _Y), _X]}
           else merge xs {s[_Y, _X]} {done[Cons(b, _Y), _X]}
       | otherwise -> {done[xs[_Y], _X]})
  | otherwise -> {done[ys[_Y], _X]};
merge {Cons(1, Cons(4, _Y), _X)} {Cons(2, Cons(3, Cons(5, _Y)), _X)} {_X >< _Y}

%=> {Cons(1, Cons(2, Cons(3, Cons(4, Cons(5, _Y)))), _X)}
