% Patterns with two links decide the parameters and the results.
type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};
type option<'a>(_X) = {None(_X)} | {Some('a, _X)};
type pair<'a, 'b>(_X) = {Pair('a, 'b, _X)};
let empty = {_X >< _Y};
let push x (q : dlist<'a>) : dlist<'a> = {q[Cons(x, _Y), _X]};
let peek q = case q of {Cons(v, r[_Y], _X)} -> {Some(v, _X)} | otherwise -> None;
let rec filter p xs = case xs of {_X >< _Y} -> xs | {Cons(v, r[_Y], _X)} -> let s = filter p r in if p v then {Cons(v, s[_Y], _X)} else s;
let rec rev xs = case xs of {_X >< _Y} -> xs | {Cons(v, r[_Y], _X)} -> let s = rev r in {s[Cons(v, _Y), _X]};
peek (rev (filter (\n. n > 1) (push 3 (push 2 (push 1 empty)))))

%=> {Some(3, _X)}
