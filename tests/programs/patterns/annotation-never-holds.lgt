% No list is both even and odd.
type even(_Y, _X) = {_X >< _Y} | {Cons(int, odd(_Y), _X)};
type odd(_Y, _X) = {Cons(int, even(_Y), _X)};

let is_odd (xs : even) : bool =
  case xs of {o[_Y, _X] : odd(_Y, _X)} -> {True(_X)} | otherwise -> {False(_X)};

%=> accepted
%=> says no value of even satisfies its annotations
