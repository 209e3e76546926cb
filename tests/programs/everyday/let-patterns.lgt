let (a, b) = (1, 2);
let {Cons(c, rest[_Y], _X)} = Log {Cons(3, Cons(4, _Y), _X)};
let () = ();

let Some d = Some 5 in
let e :: _ = [6] in
let {Box(f, _X)} = Box 7 in
{All(a, b, c, d, e, f, rest[_Y], _X)}

%=> > {Cons(3, Cons(4, _Y), _X)}
%=> {All(1, 2, 3, 5, 6, 7, Cons(4, _Y), _X)}
