% The two lists were separate values, but the template joined their far ends.
let a[_Y, _X] = {Cons(1, Cons(2, _Y), _X)};
let b[_Y, _X] = {Cons(3, Cons(4, _Y), _X)};
case {nu _A _B. Z(a[_A], b[_B], _X), Tie(_A, _B)} of
| {Z(l, r, _X)} -> {Yes}
| otherwise -> {No}

%=> {No}
