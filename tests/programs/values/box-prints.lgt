let xs[_Y, _X] = {Cons(1, _Y, _X)} in
(Some xs, {}, {A, B})

%=> {Tuple(Some({Cons(1, _Y, _X)}), {}, {A, B}, _X)}
