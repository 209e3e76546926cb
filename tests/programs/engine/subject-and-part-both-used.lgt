% The subject, a part of it, and a part of that all stay in use.
let f xs[_Y, _X] =
  case xs of
  | {Cons(a, r[_Y], _X)} ->
      (case {r[_Y, _X]} of
       | {Cons(b, s[_Y], _X)} -> let again y = xs in let z[_Y, _X] = again 0 in {z[r[s[_Y]], _X]}
       | otherwise -> xs)
  | otherwise -> xs;
f {Cons(1, Cons(2, Cons(3, _Y)), _X)}

%=> {Cons(1, Cons(2, Cons(3, Cons(2, Cons(3, Cons(3, _Y))))), _X)}
