let swap (a, b) = (b, a);
let (n, xs) = swap ({Cons(1, _Y, _X)}, 2);

Some (xs, n)

%=> {Some({Cons(1, _Y, _X)}, 2, _X)}
