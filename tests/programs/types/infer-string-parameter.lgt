% A comparison with a string decides the other operand.
let greet name : int = if name = "you" then 1 else 0;
greet "you"

%=> {1(_X)}
