% Each side of the cell may be even or odd, but together they are always odd.
type even(_Y, _X) = {_X >< _Y} | {Cons(int, odd(_Y), _X)};
type odd(_Y, _X) = {Cons(int, even(_Y), _X)};

let without_one (xs : even) : odd =
  case xs of
  | {front[Cons(v, back[_Y]), _X]} -> {back[front[_Y], _X]}
  | {_X >< _Y} -> {Cons(0, _Y, _X)};

%=> accepted
%=> says can match one value in two different ways
