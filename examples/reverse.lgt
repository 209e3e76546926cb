% Reversing a difference list, with a Log point after each cell.
% `Log e` shows the value of e, and then hands it on.
type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};

let rec reverse (xs : dlist) (done : dlist) : dlist =
  case xs of
  | {_X >< _Y} -> done
  | {Cons(first, rest[_Y], _X)} -> reverse rest (Log {Cons(first, done[_Y], _X)});

reverse {Cons(1, Cons(2, Cons(3, _Y)), _X)} {_X >< _Y}

%=> > {Cons(1, _Y, _X)}
%=> > {Cons(2, Cons(1, _Y), _X)}
%=> > {Cons(3, Cons(2, Cons(1, _Y)), _X)}
%=> {Cons(3, Cons(2, Cons(1, _Y)), _X)}
