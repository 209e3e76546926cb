type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};

let third (_ : int) (xs : dlist) : int =
  case xs of
  | {Cons(_, Cons(_, Cons(n, _[_Y])), _X)} -> n
  | otherwise -> 0;

let _ = Log 7 in
third 0 {Cons(1, Cons(2, Cons(3, _Y)), _X)}

%=> > {7(_X)}
%=> {3(_X)}
