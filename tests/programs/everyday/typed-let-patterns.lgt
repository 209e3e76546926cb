let divide (a : int) (b : int) : int * int = (a / b, a mod b);
let (q, r) = divide 7 2;
let add (a : int, b : int) : int = a + b;
let swap (a, b) = (b, a);
let three ((a, b, c) : int * int * int) = a + b + c;
let zero () = 0;

let (x, y) : int * int = swap (q, r) in
(add (x, y), three (1, 2, 3), zero (), (\(a, _). a) (9, "b"))

%=> {Tuple(4, 6, 0, 9, _X)}
