% Elements are found through other declared types.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type pair<'a, 'b>(_X) = {Pair('a, 'b, _X)};
type option<'a>(_X) = {None(_X)} | {Some('a, _X)};
let rec find (same : 'k -> bool) (xs : list<pair<'k, 'v>>) : option<'v> =
  case xs of
  | {Nil(_X)} -> None
  | {Cons(Pair(k, v), rest, _X)} -> if same k then {Some(v, _X)} else find same rest;
case find (\k. k = "b") {Cons(Pair("a", 1), Cons(Pair("b", 2), Nil), _X)} of
| {Some(n, _X)} -> n + 1
| {None(_X)} -> 0

%=> {3(_X)}
