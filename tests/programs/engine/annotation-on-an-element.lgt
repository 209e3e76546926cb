% Only the element is tested, and the arm after it takes what fails.
type item(_X) = {int(_X)} | {Skip(_X)} | {Pair(item, item, _X)};
type pair(_X) = {Pair(int, int, _X)};
type items(_Y, _X) = {_X >< _Y} | {Cons(item, items(_Y), _X)};
let rec sum (xs : items) : int =
  case xs of
  | {Cons(v : int, r[_Y], _X)} -> v + sum {r[_Y, _X]}
  | {Cons(v : pair, r[_Y], _X)} -> 100 + sum {r[_Y, _X]}
  | {Cons(v, r[_Y], _X)} -> sum {r[_Y, _X]}
  | {_X >< _Y} -> 0;
sum {Cons(1, Cons(Skip, Cons(Pair(2, 3), Cons(Pair(Skip, 3), Cons(4, _Y)))), _X)}

%=> {105(_X)}
