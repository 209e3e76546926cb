% The pattern is for the result of a polymorphic call.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type option<'a>(_X) = {None(_X)} | {Some('a, _X)};
type task(_X) = {Task(int, _X)};
let first (xs : list<'a>) : option<'a> = case xs of {Cons(x, _, _X)} -> {Some(x, _X)} | otherwise -> None;
let cost queue = case first queue of {None(_X)} -> 0 | {Some(Task(n), _X)} -> n;
cost {Cons(Task(4), Nil, _X)}

%=> {4(_X)}
