% Operators decide the parameters.
type unit(_X) = {Unit(_X)};
let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2);
fib 10

%=> {55(_X)}
