type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};

let split (xs : dlist) : int =
  case xs of
  | {nu _M. (front[Cons(v, _M), _X] : dlist(_M, _X)), back[_Y, _M]} when v = 3 -> v
  | _ -> 0;

split {Cons(1, Cons(2, Cons(3, Cons(4, _Y))), _X)}

%=> {3(_X)}
