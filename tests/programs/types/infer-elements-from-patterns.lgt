% The pattern for an element decides the list's argument.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type pair<'a, 'b>(_X) = {Pair('a, 'b, _X)};
type option<'a>(_X) = {None(_X)} | {Some('a, _X)};
let rec find key xs =
  case xs of
  | {Nil(_X)} -> None
  | {Cons(Pair(k, v), rest, _X)} -> if k = key then {Some(v, _X)} else find key rest;
find 2 {Cons(Pair(1, "a"), Cons(Pair(2, "b"), Nil), _X)}

%=> {Some("b", _X)}
