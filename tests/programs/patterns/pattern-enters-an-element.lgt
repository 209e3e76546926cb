% The pattern may take its cell from inside an element. With lists of one cell as elements, that
% leaves a list with an element that is none.
type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};
type single(_X) = {Cons(int, Nil, _X)};

let drop_any (xs : dlist<'a>) : dlist<'a> =
  case xs of
  | {nu _A _B. Cons(v, _A, _B), rest[_A, _B, _Y, _X]} -> {nu _A _B. _A >< _B, rest[_A, _B, _Y, _X]}
  | otherwise -> xs;

let broken (xs : dlist<single>) : dlist<single> = drop_any xs;

%=> refuted
