% The annotation on the part makes the context inside it odd.
type even(_Y, _X) = {_X >< _Y} | {Cons(int, odd(_Y), _X)};
type odd(_Y, _X) = {Cons(int, even(_Y), _X)};
type cells(_Y, _X) = {_X >< _Y} | {Cons(int, cells(_Y), _X)};

let odd_tail (xs : cells) : odd =
  case xs of
  | {(Cons(v, rest[_Y], _X)) : even(_Y, _X)} -> rest
  | otherwise -> {Cons(0, _Y, _X)};

odd_tail {Cons(1, Cons(2, _Y), _X)}

%=> {Cons(2, _Y, _X)}
