% A list of n cells, which is 2n atoms, to be printed and then given to read.lgt.
let n = 3;

let rec upto i[_X] xs[_Y, _X] = if i = 0 then xs else upto (i - 1) {Cons(i, xs[_Y], _X)};

upto n {_X >< _Y}

%=> {Cons(1, Cons(2, Cons(3, _Y)), _X)}
