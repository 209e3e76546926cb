let with = 1;
let w = 2;
let add a b = a + b;
let private n = n;

private let x = (add with w = 3) in x

%=> {True(_X)}
