% Giving a function its next argument never changes it for another caller.
let three a[_Y, _X] b[_X] c[_X] = {a[Cons(b, Cons(c, _Y)), _X]};
let twice f = let p[_Y, _X] = f 1 2 in let g = f 3 in
  let q[_Y, _X] = g 4 in let r[_Y, _X] = g 5 in {p[q[r[_Y]], _X]};
twice (three {_X >< _Y})

%=> {Cons(1, Cons(2, Cons(3, Cons(4, Cons(3, Cons(5, _Y))))), _X)}
