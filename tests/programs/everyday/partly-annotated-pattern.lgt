let add (a : int, b) = a + b;
let swap (a : int, b) = (b, a);
add (swap (1, 2))

%=> {3(_X)}
